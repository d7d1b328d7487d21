package summary

// This file numbers the labels. Those that every filter treats alike are one
// class, and share their summaries.

import (
	"fmt"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Label is the number of a label.
type Label int32

type labelKey struct {
	kind graph.LabelKind
	name string
}

type labelInfo struct {
	labelKey
	// rootContext is its own context, or -1.
	rootContext, class int32
}

// class is what the labels of one class have in common.
type class struct {
	kind graph.LabelKind
	// named says, by filter, whether that names them.
	named []bool
	// toSinks and ifStored have, by filter, what its limited releases permit.
	toSinks, ifStored []ir.Permit
	// countsArithmetic says that some filter asks whether a number was computed.
	countsArithmetic bool
	// states counts those that have been followed, returns those taken back to a caller, and contextInsensitive says that calls are no longer told apart.
	states, returns    int
	contextInsensitive bool
}

type labelTable struct {
	labels  []labelInfo
	numbers map[labelKey]Label
	classes []class
	byKey   map[string]int32
}

func newLabelTable() labelTable {
	return labelTable{numbers: map[labelKey]Label{}, byKey: map[string]int32{}}
}

func (t *labelTable) labelOf(kind graph.LabelKind, name string) Label {
	key := labelKey{kind, name}
	number, known := t.numbers[key]
	if !known {
		number = Label(len(t.labels))
		t.numbers[key], t.labels = number, append(t.labels, labelInfo{labelKey: key, rootContext: -1})
	}
	return number
}

func (t *labelTable) classOf(l *labelInfo, filters []graph.Filter) int32 {
	c, key, one := class{kind: l.kind, named: make([]bool, len(filters)), toSinks: make([]ir.Permit, len(filters)), ifStored: make([]ir.Permit, len(filters))}, []byte{byte(l.kind)}, policy.SetOf(l.name)
	for i, f := range filters {
		if f.Release != nil && f.Release.Limited != nil {
			c.toSinks[i], c.ifStored[i] = f.Release.Permits(l.name, false), f.Release.Permits(l.name, true)
			key = fmt.Append(key, c.toSinks[i], c.ifStored[i])
		}
		c.named[i] = f.Any || f.Names.Covers(one)
		if c.named[i] {
			key, c.countsArithmetic = append(key, byte(i), byte(i>>8), byte(i>>16)), c.countsArithmetic || f.Action == graph.RevealEquality
		}
	}
	number, known := t.byKey[string(key)]
	if !known {
		number = int32(len(t.classes))
		t.byKey[string(key)], t.classes = number, append(t.classes, c)
	}
	return number
}

// pass gives the mode of a label of this class after an edge's filter, and says whether it gets through.
func (c *class) pass(e *graph.Edge, f *graph.Filter, m graph.Mode) (graph.Mode, bool) {
	if !c.countsArithmetic {
		m &^= graph.Computed
	}
	if e.Kind == graph.Control && c.kind != graph.Secret {
		return m, false
	} else if c.named[e.Filter] {
		return f.Apply(m)
	}
	return m, true
}

// Name gives a label's name.
func (t *labelTable) Name(l Label) string { return t.labels[l].name }

// Kind gives a label's kind.
func (t *labelTable) Kind(l Label) graph.LabelKind { return t.labels[l].kind }
