package propose

// This file notes what a call moves, and what it tells of its arguments.

import (
	"maps"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// findPacks takes a pack if one of its functions is declared in a header of its
// library. The project may have functions of its own by the same names.
func (s *surveyor) findPacks(packs map[string]string) {
	for _, name := range slices.Sorted(maps.Keys(packs)) {
		pack := library.Pack(name, packs[name])
		if !sema.NamesSources(packs[name]) && slices.ContainsFunc(pack.Targets(), func(function string) bool { return s.isFrom(name, function) }) {
			s.packs, s.libraries = append(s.packs, name), append(s.libraries, pack)
		}
	}
}

// cipherPacks serve also if the project carries the library, since nothing that goes through a cipher would be released otherwise.
const cipherPacks = "libsodium mbedtls openssl"

func (s *surveyor) noteDefinition(f *sema.Object) {
	s.noteFunction(f).defined = true
	for _, l := range s.libraries {
		if l.Has(f.Name) && !f.Static && !f.System && !among(cipherPacks, l.Name()) {
			s.implements = append(s.implements, l.Name())
		}
	}
}

func (s *surveyor) isFrom(pack, function string) bool {
	sym := s.File.Lookup(function)
	return sym != lex.EOF && slices.ContainsFunc(s.Outline.Declaring(outline.Ordinary(sym)), func(u *outline.Unit) bool {
		file, system := s.File.Source(u.Last)
		return system || strings.HasSuffix(file, ".h") && strings.Contains(file, strings.TrimPrefix(pack, "lib")+"/")
	})
}

func (s *surveyor) call(e *syntax.Call) value {
	fun := s.expr(e.Fun)
	args := make([]value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = s.expr(arg)
	}
	var callee *sema.Object
	if name, ok := syntax.Unparen(e.Fun).(*syntax.Ident); ok {
		callee = s.ObjectOf(name)
	}
	// Whatever it does, it may make its result and its outputs from its inputs.
	made := mix(args...)
	if callee == nil || callee.Class != sema.Func || callee.Type.Kind != sema.Function {
		for _, pointer := range fun {
			s.calledThrough[pointer.id] = true
		}
		return made
	}
	s.noteCall(callee)
	s.noteSecrets(callee, e, args)
	s.noteMatch(callee, e, args)
	s.noteLine(callee, args)
	for i, param := range callee.Type.Sig.Params[:min(len(args), len(callee.Type.Sig.Params))] {
		s.pass(callee, i, args[i], made)
		s.noteKey(callee, param, args[i])
		if callee.System && shapeOf(param.Type) == text && among("path pathname file filename", wordsOf(param.Name)...) {
			s.note(args[i], clue{kind: usedAsPath, function: callee.Name})
		}
	}
	return append(append(s.known(callee, args), source{id: s.function(callee), way: outOfCall, exact: true}), made...)
}

func (s *surveyor) pass(callee *sema.Object, number int, arg, made value) {
	param := s.parameter(callee, number)
	for _, source := range arg {
		s.moves = append(s.moves, move{source.id, param, intoCall, source.exact, source.form})
	}
	if callee.Type.Sig.Params[number].Type.Writable() {
		param.role = output
		s.write(arg, append(value{{id: param, way: outOfCall, exact: true}}, made...))
	}
}

// noteKey goes by the name that the header of a pack's library, or of any MAC, gives the parameter.
func (s *surveyor) noteKey(callee, param *sema.Object, arg value) {
	kind := kindOfParameter(callee.Name, param.Name)
	isMACKey := among("key", wordsOf(param.Name)...) && among(macWords, wordsOf(callee.Name)...)
	if kind != 0 && shapeOf(param.Type).isBuffer() && (isMACKey || s.isInPack(callee)) {
		s.note(arg, clue{kind: usedAsSecret, function: callee.Name, secret: kind})
	}
}

func (s *surveyor) isInPack(f *sema.Object) bool {
	return slices.ContainsFunc(s.libraries, func(l *annot.Library) bool { return l.Has(f.Name) })
}

// noteSecrets notes the passwords and private numbers that the table of library functions knows of.
func (s *surveyor) noteSecrets(callee *sema.Object, call *syntax.Call, args []value) {
	name := plainName(callee.Name)
	note := func(c clue, slots ...annot.Slot) {
		c.function = name
		for _, slot := range slots {
			if slot == annot.Result {
				s.note(value{{id: s.function(callee), exact: true}}, c)
			} else if int(slot) < len(args) {
				s.note(args[slot], c)
			}
		}
	}
	facts := library.Lookup(name)
	note(clue{kind: typedIn}, facts.TypedIn...)
	note(clue{kind: privateNumber}, facts.PrivateNumbers...)
	if choice := facts.PasswordIf; choice != nil && s.isChosen(choice, call) {
		if params := callee.Type.Sig.Params; int(choice.Param) < len(params) && params[choice.Param].Type.Writable() {
			note(clue{kind: typedIn}, choice.Param)
		} else {
			note(clue{kind: usedAsSecret, secret: password}, choice.Param)
		}
	}
}

func (s *surveyor) isChosen(choice *library.Choice, call *syntax.Call) bool {
	if int(choice.Selector) >= len(call.Args) {
		return false
	}
	selector := syntax.Unparen(call.Args[choice.Selector])
	n, known := s.Value(selector)
	if name, isName := selector.(*syntax.Ident); isName && !known {
		n, known = s.constants[s.ObjectOf(name)]
	}
	return known && slices.Contains(choice.Values, n)
}

// noteConstant sees through a macro that copies its argument, as curl_easy_setopt does with the option.
func (s *surveyor) noteConstant(o *sema.Object, init syntax.Expr) {
	if init == nil || !strings.HasPrefix(o.Name, "_") {
		return
	}
	if n, known := s.Value(init); known {
		s.constants[o] = n
	}
}

func (s *surveyor) note(v value, c clue) {
	for _, source := range v {
		c.at = source.id
		if source.exact {
			s.clues = append(s.clues, c)
		}
	}
}

// known follows the functions that copy or read text, and gives what the result is a copy of.
func (s *surveyor) known(callee *sema.Object, args []value) value {
	arg := func(i int) value {
		if i < len(args) {
			return slices.Clone(args[i])
		}
		return nil
	}
	self := value{{id: s.function(callee), exact: true}}
	name := plainName(callee.Name)
	switch facts := library.Lookup(name); {
	case facts.Is(library.Duplicates):
		s.write(arg(0), arg(1).in(copied))
		return arg(0)
	case name == "snprintf" && len(args) == 4:
		// With one argument after the format, it is mostly a bounded copy.
		s.write(arg(0), arg(3).in(copied))
	case facts.Is(library.NamesDirectory):
		s.note(append(self, arg(0)...), clue{kind: workingDirectory, function: name})
	case facts.Is(library.Splits):
		s.note(self, clue{kind: splitOff, function: name})
	case strings.HasSuffix(name, "dup") || strings.HasPrefix(name, "dup"): // this takes in wrappers such as xstrdup and dupstr
		return arg(0).in(copied)
	}
	return nil
}

// plainName takes off what _FORTIFY_SOURCE adds.
func plainName(name string) string {
	return strings.TrimSuffix(strings.TrimLeft(strings.TrimPrefix(name, "__builtin_"), "_"), "_chk")
}
