package wrap

// This file writes what flowcc has to say during a compile.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"flowcc/wrap/internal/diag"
)

// reporter writes to standard error, as text or as gcc's JSON.
type reporter struct {
	out   io.Writer
	argv  []string
	style diag.Style
	// held are JSON diagnostics. They wait for the compiler's own, so that
	// standard error holds one array.
	held []json.RawMessage
	// err is the first failure to write.
	err error
}

func newReporter(argv []string, out io.Writer) *reporter {
	return &reporter{out: out, argv: argv, style: diag.StyleOf(argv, out)}
}

func severityIn(mode Mode) diag.Severity {
	if mode == ModeWarn {
		return diag.Warning
	}
	return diag.Error
}

// resolve finds the places of a source's findings.
func (r *reporter) resolve(v verdict, stdin []byte) []diag.Diagnostic {
	return diag.Resolve(v.Findings, diag.Unit{Args: r.argv, Text: v.Text, Stdin: stdin})
}

func (r *reporter) diagnostics(diagnostics []diag.Diagnostic, mode Mode) {
	if len(diagnostics) == 0 {
		return
	}
	style := r.style
	style.Severity = severityIn(mode)
	if !style.JSON {
		r.remember(diag.Write(r.out, diagnostics, style))
		return
	}
	var array bytes.Buffer
	var elements []json.RawMessage
	r.remember(diag.Write(&array, diagnostics, style))
	r.remember(json.Unmarshal(array.Bytes(), &elements))
	r.held = append(r.held, elements...)
}

// unchecked says why a source could not be checked.
func (r *reporter) unchecked(v verdict, mode Mode) {
	if !r.style.JSON {
		r.compilerWords(v.Diagnostics)
	}
	r.message("flowcc", severityIn(mode), fmt.Sprintf("cannot check '%s': %v", v.source.Path, v.Err))
}

// compilerWords passes on the text of a pass's diagnostics.
func (r *reporter) compilerWords(text []byte) {
	if r.style.JSON {
		r.message("", diag.Error, string(text))
		return
	}
	for line := range strings.Lines(string(text)) {
		r.write([]byte(diag.Escape(strings.TrimSuffix(line, "\n")) + "\n"))
	}
}

func (r *reporter) failure(err error) { r.message("flowcc", diag.Error, err.Error()) }

func (r *reporter) warning(text string) { r.message("flowcc", diag.Warning, text) }

func (r *reporter) note(text string) { r.message("flowcc", diag.Remark, text) }

// noteAt adds to an error that the compiler has printed. In JSON its array is
// closed by then, so the note is left out.
func (r *reporter) noteAt(place, text string) {
	if !r.style.JSON {
		r.message(place, diag.Remark, text)
	}
}

// placeless is a diagnostic with no location, in the form of gcc's JSON.
type placeless struct {
	Kind      string     `json:"kind"`
	Message   string     `json:"message"`
	Locations []struct{} `json:"locations"`
	Children  []struct{} `json:"children"`
}

func (r *reporter) message(place string, severity diag.Severity, text string) {
	if !r.style.JSON {
		r.write(fmt.Appendf(nil, "%s: %s: %s\n", diag.Escape(place), severity, diag.Escape(text)))
		return
	}
	var element bytes.Buffer
	r.remember(diag.WriteJSON(&element, placeless{severity.String(), text, []struct{}{}, []struct{}{}}, ""))
	r.held = append(r.held, element.Bytes())
}

// isHolding says whether the compiler's diagnostics must go through flush.
func (r *reporter) isHolding() bool { return len(r.held) > 0 }

// flush writes what is held, joined with the arrays among the compiler's
// diagnostics. It returns the first failure to write.
func (r *reporter) flush(compilers []byte) error {
	if !r.isHolding() {
		return r.err
	}
	var others []byte
	for line := range bytes.Lines(compilers) {
		var elements []json.RawMessage
		if json.Unmarshal(line, &elements) != nil {
			others = append(others, line...)
		}
		r.held = slices.Concat(r.held, elements)
	}
	r.remember(diag.WriteJSON(r.out, r.held, ""))
	r.held = nil
	r.write(others)
	return r.err
}

func (r *reporter) write(text []byte) {
	if len(text) > 0 {
		_, err := r.out.Write(text)
		r.remember(err)
	}
}

func (r *reporter) remember(err error) {
	if r.err == nil {
		r.err = err
	}
}
