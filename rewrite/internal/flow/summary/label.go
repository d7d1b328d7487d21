package summary

// This file numbers the labels. Those that every filter treats alike are one
// class, and share their summaries.

import (
	"fmt"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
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
	// labels counts those that are followed.
	labels int
	// named has the filters that list their name.
	named map[int32]bool
	// toSinks and ifStored have, by filter, what its limited releases permit.
	toSinks, ifStored map[int32]ir.Permit
	// countsArithmetic says that some filter asks whether a number was computed.
	countsArithmetic bool
	// states counts those that have been followed, returns those taken back to a caller, and contextInsensitive says that calls are no longer told apart.
	states, returns    int
	contextInsensitive bool
	// summaries and junctions have the context that starts with each fact. entryExtents is context.extents for the starts of summaries.
	summaries, junctions, entryExtents table
}

type labelTable struct {
	labels  []labelInfo
	numbers map[labelKey]Label
	classes []class
	byKey   map[string]int32
	filters filterIndex
}

// filterIndex spares each label a look at every filter.
type filterIndex struct {
	byName  map[string][]int32
	limited []int32
}

func newFilterIndex(filters []graph.Filter) filterIndex {
	index := filterIndex{byName: map[string][]int32{}}
	for i, f := range filters {
		for name := range f.Names.All() {
			index.byName[name] = append(index.byName[name], int32(i))
		}
		if f.Release != nil && f.Release.Limited != nil {
			index.limited = append(index.limited, int32(i))
		}
	}
	return index
}

func newLabelTable(filters []graph.Filter) labelTable {
	return labelTable{numbers: map[labelKey]Label{}, byKey: map[string]int32{}, filters: newFilterIndex(filters)}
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
	c := class{kind: l.kind, named: map[int32]bool{}, toSinks: map[int32]ir.Permit{}, ifStored: map[int32]ir.Permit{}}
	key := fmt.Append(nil, l.kind, t.filters.byName[l.name])
	for _, i := range t.filters.byName[l.name] {
		c.named[i] = true
		c.countsArithmetic = c.countsArithmetic || filters[i].Action == graph.RevealEquality
	}
	for _, i := range t.filters.limited {
		c.toSinks[i], c.ifStored[i] = filters[i].Release.Permits(l.name, false), filters[i].Release.Permits(l.name, true)
		key = fmt.Append(key, c.toSinks[i], c.ifStored[i])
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
	} else if e.Filter != 0 && (f.Any || c.named[e.Filter]) {
		return f.Apply(m)
	}
	return m, true
}

// Name gives a label's name.
func (t *labelTable) Name(l Label) string { return t.labels[l].name }

// Kind gives a label's kind.
func (t *labelTable) Kind(l Label) graph.LabelKind { return t.labels[l].kind }
