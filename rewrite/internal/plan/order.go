package plan

// This file groups the frames by cycles of calls, with Tarjan's algorithm. It
// keeps a stack of its own, since generated code has very long chains of calls.

import "slices"

type visit struct {
	frame *Frame
	next  int
}

func (p *Plan) group() {
	const done = 1 << 30
	index, low := make([]int, len(p.all)), make([]int, len(p.all))
	var open []*Frame
	for _, root := range p.all {
		if index[root.Number] != 0 {
			continue
		}
		for path := []visit{{frame: root}}; len(path) > 0; {
			top := &path[len(path)-1]
			f := top.frame
			if index[f.Number] == 0 {
				open = append(open, f)
				index[f.Number], low[f.Number] = len(open), len(open)
			}
			if top.next < len(f.callees) {
				if callee := f.callees[top.next]; index[callee.Number] == 0 {
					path = append(path, visit{frame: callee})
				} else {
					low[f.Number] = min(low[f.Number], low[callee.Number])
					top.next++
				}
				continue
			}
			if path = path[:len(path)-1]; low[f.Number] == index[f.Number] {
				members := slices.Clone(open[index[f.Number]-1:])
				open = open[:len(open)-len(members)]
				for _, member := range members {
					low[member.Number] = done
				}
				p.addGroup(members)
			}
		}
	}
}

func (p *Plan) addGroup(members []*Frame) {
	leads := false
	for _, f := range members {
		leads = leads || f.Labelled || slices.ContainsFunc(f.callees, func(callee *Frame) bool { return callee.LeadsToLabel })
	}
	for _, f := range members {
		f.Group, f.LeadsToLabel, f.Recursive = len(p.Groups), leads, len(members) > 1 || slices.Contains(f.callees, f)
	}
	p.Groups = append(p.Groups, members)
}

// Frames lists every frame, by number.
func (p *Plan) Frames() []*Frame { return p.all }
