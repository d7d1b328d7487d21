package baseline

// This file ties an entry to its final sinks, so that it hides nothing that is added behind its statement.

import (
	"cmp"
	"slices"

	"flowcc/wrap/internal/diag"
)

// sink stands for Count statements in the function In, which call Function or store to it.
type sink struct {
	Function string   `json:"function,omitempty"`
	In       string   `json:"in,omitempty"`
	Labels   []string `json:"labels,omitempty"`
	Count    int      `json:"count"`
}

func compareSinkNames(a, b sink) int {
	return cmp.Or(cmp.Compare(a.In, b.In), cmp.Compare(a.Function, b.Function))
}

func compareSinks(a, b sink) int {
	return cmp.Or(compareSinkNames(a, b), slices.Compare(a.Labels, b.Labels), cmp.Compare(a.Count, b.Count))
}

func sinkOf(s diag.Sink) sink {
	return sink{diag.Escape(s.Name), diag.Escape(s.In), slices.Sorted(slices.Values(s.Labels)), 1}
}

// sinksOf lists the final sinks of a finding in order, each name once.
func sinksOf(d diag.Diagnostic) []sink {
	sinks := []sink{sinkOf(diag.Sink{Name: d.Sink, In: d.Function, Labels: d.Labels})}
	if len(d.Sinks) > 0 {
		sinks = sinks[:0]
	}
	for _, s := range d.Sinks {
		sinks = append(sinks, sinkOf(s))
	}
	return joinSinks(sinks, func(a, b int) int { return a + b })
}

// joinSinks makes one of the sinks that have one name.
func joinSinks(sinks []sink, count func(a, b int) int) []sink {
	var joined []sink
	for _, s := range slices.SortedFunc(slices.Values(sinks), compareSinks) {
		if len(joined) == 0 || compareSinkNames(joined[len(joined)-1], s) != 0 {
			joined = append(joined, s)
			continue
		}
		last := &joined[len(joined)-1]
		last.Labels = slices.Compact(slices.Sorted(slices.Values(slices.Concat(last.Labels, s.Labels))))
		last.Count = count(last.Count, s.Count)
	}
	return joined
}

// newSinks lists those of a finding that are not among the accepted ones, or that get a new label.
func newSinks(accepted, found []sink) []sink {
	return slices.DeleteFunc(slices.Clone(found), func(s sink) bool {
		at, known := slices.BinarySearchFunc(accepted, s, compareSinkNames)
		return known && s.Count <= accepted[at].Count && isSubset(s.Labels, accepted[at].Labels)
	})
}

func isSubset(some, all []string) bool {
	return !slices.ContainsFunc(some, func(one string) bool { return !slices.Contains(all, one) })
}
