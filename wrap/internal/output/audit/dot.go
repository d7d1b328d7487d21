package audit

// This file draws the labels of a project in Graphviz's dot language.

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
)

// graph writes nodes as they are first needed. Their names are numbers, so
// that users' text is only ever in a label.
type graph struct {
	// out keeps its first error for Flush.
	out   *bufio.Writer
	nodes map[node]int
	edges map[string]bool
}

// node is what makes two nodes the same.
type node struct {
	attributes string
	text       string
}

// WriteDot draws where each label starts, which functions are trusted with it,
// and where it is released.
func (v *Inventory) WriteDot(w io.Writer) error {
	g := graph{out: bufio.NewWriter(w), nodes: map[node]int{}, edges: map[string]bool{}}
	g.line("digraph flowcc {\n\trankdir=LR;")
	trusted := slices.DeleteFunc(v.Items(), func(item Item) bool { return item.Kind != TrustedFunction })
	boxes := map[subject]int{}
	for _, item := range trusted {
		boxes[subject{item.Place.File, item.Subject}] = g.node("shape=box", item.Subject, item.Place)
	}
	// An arrow from a function to a label already shows that it is trusted with it.
	gives := map[[2]int]bool{}
	for _, m := range v.sortedMentions() {
		label, box := g.label(m.name), boxes[subject{m.place.File, m.subject}]
		switch {
		case m.role == rewrite.RoleReleases:
			g.edge(label, g.node("shape=octagon, color=red", m.subject, m.place), `label="released", color=red`)
		case m.role == rewrite.RoleStarts && box == 0:
			g.edge(g.node("shape=note", m.subject, m.place), label, starts)
		case m.role == rewrite.RoleStarts:
			g.edge(box, label, starts)
			gives[[2]int{box, label}] = true
		case box != 0:
			g.edge(label, box, isTrusted)
		}
	}
	for _, item := range trusted {
		for _, name := range item.Names {
			if label, box := g.label(name), boxes[subject{item.Place.File, item.Subject}]; !gives[[2]int{box, label}] {
				g.edge(label, box, isTrusted)
			}
		}
	}
	g.line("}")
	return g.out.Flush()
}

// subject names a function within the file that annotates it.
type subject struct{ file, name string }

// The attributes of two kinds of edge.
const (
	starts    = `label="starts"`
	isTrusted = `label="trusted"`
)

func (g *graph) label(name string) int {
	return g.declare(node{"shape=ellipse, style=filled, fillcolor=lightyellow", quote(name)})
}

func (g *graph) node(attributes, subject string, place diag.Place) int {
	return g.declare(node{attributes, quote(subject, fmt.Sprintf("%s:%d", place.File, place.Line))})
}

func (g *graph) declare(n node) int {
	if g.nodes[n] == 0 {
		g.nodes[n] = len(g.nodes) + 1
		g.line(fmt.Sprintf("\tn%d [label=%s, %s];", g.nodes[n], n.text, n.attributes))
	}
	return g.nodes[n]
}

func (g *graph) edge(from, to int, attributes string) {
	if text := fmt.Sprintf("\tn%d -> n%d [%s];", from, to, attributes); !g.edges[text] {
		g.edges[text] = true
		g.line(text)
	}
}

func (g *graph) line(text string) { _, _ = g.out.WriteString(text + "\n") }

// quote makes a label of several lines. Graphviz reads backslashes and HTML's
// entities in one, and refuses a string of more than 16 KB.
func quote(lines ...string) string {
	const longest = 500
	escaper := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	for i, line := range lines {
		line = diag.Escape(line)
		if len(line) > longest {
			line = "..." + strings.ToValidUTF8(line[len(line)-longest:], "")
		}
		lines[i] = escaper.Replace(line)
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}
