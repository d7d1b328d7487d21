package project

// This file draws a progress bar on a terminal.

import (
	"fmt"
	"io"
	"strings"

	"flowcc/wrap/internal/diag"
)

// barCells keeps the whole line within a narrow terminal; one that wraps could
// not be drawn over.
const barCells = 20

// eraseLine goes back to the start of the line and clears it.
const eraseLine = "\r\x1b[K"

// progress is a bar on the last line of a terminal. Off a terminal it is silent.
// A failure to draw it is no reason to stop a check, so errors are dropped.
type progress struct {
	out         io.Writer
	activity    string
	done, total int
	drawn       bool
}

func newProgress(out io.Writer) *progress {
	if !diag.IsTerminal(out) {
		out = io.Discard
	}
	return &progress{out: out}
}

func (p *progress) start(activity string, total int) {
	p.activity, p.done, p.total = activity, 0, total
	p.draw()
}

func (p *progress) step() {
	p.done++
	p.draw()
}

func (p *progress) draw() {
	if p.done == p.total {
		p.erase()
		return
	}
	full := barCells * p.done / p.total
	_, _ = fmt.Fprintf(p.out, "%s%s [%s%s] %d/%d", eraseLine, p.activity,
		strings.Repeat("#", full), strings.Repeat(".", barCells-full), p.done, p.total)
	p.drawn = true
}

func (p *progress) erase() {
	if p.drawn {
		_, _ = io.WriteString(p.out, eraseLine)
		p.drawn = false
	}
}
