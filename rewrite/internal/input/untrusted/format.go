package untrusted

// This file reads the formats of the printf and the scanf family, for what they do with text.

import (
	"slices"
	"strconv"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// Conversion is one conversion of a format that has an argument.
type Conversion struct {
	// Letter is the d of "%5d". It is 0 for one that allocates its text, or whose characters are wide.
	Letter byte
	Arg    ir.Value
	// Most is the constant that limits its text, as in printf's "%.8s" and scanf's "%8s", or -1.
	Most int64
	// MostBy is the argument that does, as in "%.*s", or 0.
	MostBy ir.Value
	// Width is the least that a printed conversion takes up, as in "%02x", or -1. MayGrow says that it has a * too, or a flag that adds characters, such as # or +.
	Width   int64
	MayGrow bool
}

// IsText says whether its argument is a string.
func (c Conversion) IsText() bool { return c.Letter == 's' || c.Letter == '[' }

// Format is what a literal format does at one call.
type Format struct {
	Conversions []Conversion
	// Plain counts the characters that are no part of a conversion.
	Plain int64
	// HasOthers says that it has a conversion with no argument, as "%m" is.
	HasOthers bool
}

// FormatOf reads the format of a call. It says whether the call has one that can be read, with its arguments after it.
func FormatOf(b *ir.Body, call *ir.Instr) (Format, bool) {
	f := b.Callee(call)
	if at, sink := TextSink(f); sink != library.FormatSink || at != len(f.Contract.Params)-1 {
		return Format{}, false
	}
	return readFormat(b, call)
}

// IsQuoted says whether the format of a call of SQLite's prints an argument by %q, %Q or %w, which make it safe.
func IsQuoted(b *ir.Body, call *ir.Instr, arg ir.Value) bool {
	format, _ := readFormat(b, call)
	return slices.ContainsFunc(format.Conversions, func(c Conversion) bool { return c.Arg == arg && strings.IndexByte("qQw", c.Letter) >= 0 })
}

// readFormat takes the last parameter for the format. Where that is a va_list it reads none, as the arguments are not at hand.
func readFormat(b *ir.Body, call *ir.Instr) (Format, bool) {
	f := b.Callee(call)
	if f == nil || len(f.Contract.Params) == 0 || len(f.Contract.Params) > len(call.Extra.Args) {
		return Format{}, false
	}
	at := len(f.Contract.Params) - 1
	literal := b.Uncast(call.Extra.Args[at])
	if literal.Op != ir.Const || literal.Extra == nil || strings.Contains(literal.Extra.Text, "$") {
		return Format{}, false
	}
	r := formatReader{rest: literal.Extra.Text, args: call.Extra.Args[at+1:], modifiers: "hlLqjzt"}
	if f.Facts().Relay != nil {
		r.modifiers = "l" // to SQLite, q and z are conversions
	}
	r.Plain = max(0, literal.Int-1)
	for r.findPercent() {
		before := len(r.rest)
		if f.Facts().Is(library.Scans) {
			r.readScanned()
		} else {
			r.readPrinted()
		}
		r.Plain = max(0, r.Plain-int64(1+before-len(r.rest)))
	}
	return r.Format, true
}

type formatReader struct {
	Format
	rest string
	args []ir.Value
	// modifiers are the letters that may come before that of a printed conversion.
	modifiers string
}

func (r *formatReader) findPercent() bool {
	_, r.rest, _ = strings.Cut(r.rest, "%")
	return r.rest != ""
}

// take reads any run of some characters.
func (r *formatReader) take(characters string) string {
	was := r.rest
	r.rest = strings.TrimLeft(was, characters)
	return was[:len(was)-len(r.rest)]
}

// number gives -1 if there is none.
func (r *formatReader) number() int64 {
	n, err := strconv.ParseInt(r.take("0123456789"), 10, 32)
	if err != nil {
		return -1
	}
	return n
}

// letter gives a percent sign at the end of the format.
func (r *formatReader) letter() byte {
	if r.rest == "" {
		return '%'
	}
	letter := r.rest[0]
	r.rest = r.rest[1:]
	return letter
}

// argument gives 0 if none is left.
func (r *formatReader) argument() ir.Value {
	if len(r.args) == 0 {
		return 0
	}
	arg := r.args[0]
	r.args = r.args[1:]
	return arg
}

func (r *formatReader) add(c Conversion, modifiers string) {
	if c.IsText() && strings.ContainsAny(modifiers, "lm") {
		c.Letter = 0
	}
	if c.Arg = r.argument(); c.Arg != 0 {
		r.Conversions = append(r.Conversions, c)
	}
}

func (r *formatReader) readPrinted() {
	c := Conversion{Most: -1}
	c.MayGrow = strings.ContainsAny(r.take("-+ #'I0"), "+ #'")
	c.Width = r.number()
	if r.take("*") != "" {
		c.MayGrow = true
		r.argument()
	}
	if r.take(".") != "" {
		if r.take("*") != "" {
			c.MostBy = r.argument()
		} else {
			c.Most = max(0, r.number())
		}
	}
	modifiers := r.take(r.modifiers)
	if c.Letter = r.letter(); c.Letter == '%' || c.Letter == 'm' {
		r.HasOthers = true
	} else {
		r.add(c, modifiers)
	}
}

func (r *formatReader) readScanned() {
	isSkipped := strings.Contains(r.take("*'"), "*")
	c := Conversion{Most: r.number()}
	modifiers := r.take("mhlLqjzt")
	if c.Letter = r.letter(); c.Letter == '[' {
		// A ] that comes first is one of the set.
		set := strings.TrimPrefix(r.rest, "^")
		_, r.rest, _ = strings.Cut(set[min(1, len(set)):], "]")
	}
	if c.Letter != '%' && !isSkipped {
		r.add(c, modifiers)
	}
}

// ScannedCounts lists the arguments of a call of the scanf family that its format fills by %n.
func ScannedCounts(b *ir.Body, call *ir.Instr) (counts []ir.Value) {
	if !b.Callee(call).Facts().Is(library.Scans) {
		return nil
	}
	format, _ := FormatOf(b, call)
	for _, c := range format.Conversions {
		if c.Letter == 'n' {
			counts = append(counts, c.Arg)
		}
	}
	return counts
}
