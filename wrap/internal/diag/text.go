package diag

// This file renders diagnostics as gcc's text.

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// colorPlace and color give gcc's default colours, as SGR parameters.
const colorPlace = "01"

func (s Severity) color() string {
	return [...]string{Error: "01;31", Warning: "01;35", Remark: "01;36"}[s]
}

// Write renders diagnostics as text or as gcc's JSON, as style says.
func Write(w io.Writer, diagnostics []Diagnostic, style Style) error {
	if style.JSON {
		return WriteGCCJSON(w, diagnostics, style)
	}
	return WriteText(w, diagnostics, style)
}

// WriteText renders diagnostics as gcc does:
//
//	vault.c:21:15: error: secret 'key' is passed to 'log_bytes' [flow-secrecy]
//	   21 |     log_bytes(key);
//	      |               ^~~
//	vault.h:3:1: note: 'key' is labelled here
func WriteText(w io.Writer, diagnostics []Diagnostic, style Style) error {
	// Each write is whole diagnostics, so that the compilers of a parallel
	// build do not cut into each other's lines.
	out := bufio.NewWriter(w)
	for _, diagnostic := range diagnostics {
		text := style.text(diagnostic)
		if len(text) > out.Available() {
			if err := out.Flush(); err != nil {
				return err
			}
		}
		if _, err := out.WriteString(text); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (s Style) text(d Diagnostic) string {
	var out strings.Builder
	out.WriteString(s.Line(d.Place, s.Severity, d.Message, d.Code.String()))
	if !s.noCaret && d.Place.Excerpt.Marked != "" {
		out.WriteString(s.excerpt(d.Place, s.Severity.color()))
	}
	for _, note := range d.Brief() {
		out.WriteString(s.Line(note.Place, Remark, note.Message, ""))
	}
	return out.String()
}

// Line renders "file:line:column: severity: message [tag]" and a line break.
// An empty tag is left out.
func (s Style) Line(place Place, severity Severity, message, tag string) string {
	line := s.paint(colorPlace, s.where(place)+":") + " " + s.paint(severity.color(), severity.String()+": ") + Escape(message)
	if tag != "" {
		line += " [" + s.paint(severity.color(), tag) + "]"
	}
	return line + "\n"
}

func (s Style) where(place Place) string {
	if place.Line == 0 {
		return Escape(place.File)
	}
	return fmt.Sprintf("%s:%d:%d", Escape(place.File), place.Line, s.column(place.Start))
}

// excerpt gives the source line and the caret line under it.
func (s Style) excerpt(place Place, color string) string {
	before, start := s.shown(place.Excerpt.Before, 0)
	marked, end := s.shown(place.Excerpt.Marked, start)
	after, _ := s.shown(place.Excerpt.After, end)
	number := fmt.Sprintf("%5s", strconv.Itoa(place.Line))
	caret := "^" + strings.Repeat("~", max(end-start-1, 0))
	return number + " | " + before + s.paint(color, marked) + after + "\n" +
		strings.Repeat(" ", len(number)) + " | " + strings.Repeat(" ", start) + s.paint(color, caret) + "\n"
}

// shown escapes text and expands its tabs. It takes and returns the number of
// cells that the line has filled.
func (s Style) shown(text string, cells int) (string, int) {
	stop := cmp.Or(s.tabStop, defaultTabStop)
	var out strings.Builder
	for i, part := range strings.Split(text, "\t") {
		if i > 0 {
			gap := stop - cells%stop
			out.WriteString(strings.Repeat(" ", gap))
			cells += gap
		}
		part = Escape(part)
		out.WriteString(part)
		for _, r := range part {
			cells += cellsOf(r)
		}
	}
	return out.String(), cells
}

func (s Style) paint(color, text string) string {
	if !s.Color {
		return text
	}
	return "\x1b[" + color + "m\x1b[K" + text + "\x1b[m\x1b[K"
}
