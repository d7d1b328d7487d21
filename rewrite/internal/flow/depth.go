package flow

import "flowcc/rewrite/internal/sema"

// This file bounds how deep inference tells members apart.

// maxDepth is how deep inference tells members apart. What lies deeper shares the
// label of its holder. A pointer to a struct counts most, because such pointers
// lead in circles.
const maxDepth = 12

func depthOf(f *sema.Field) int {
	if f.Type.Element().Kind == sema.Pointer && f.Type.End().Kind != sema.Arithmetic {
		return 4
	}
	return 1
}

func (s *shape) within(depth int) bool {
	for _, m := range s.parts() {
		if left := depth - depthOf(m.field); left < 0 || !m.shape.within(left) {
			return false
		}
	}
	return true
}

// clipped folds all that lies deeper than depth into its holder.
func (s *shape) clipped(depth int) *shape {
	if s.within(depth) {
		return s
	}
	copied := *s
	copied.members = nil
	for _, m := range s.members {
		if depth >= depthOf(m.field) {
			copied.members = append(copied.members, member{m.field, m.shape.clipped(depth - depthOf(m.field))})
		} else {
			copied.Secrecy, copied.flags = copied.Secrecy.Union(m.shape.flat().Secrecy), copied.flags|foreign
			copied.callees = m.shape.addCallees(copied.callees)
		}
	}
	return &copied
}

// addCallees joins the functions that pointers anywhere in the shape may point to.
func (s *shape) addCallees(to []*sema.Contract) []*sema.Contract {
	for _, m := range s.members {
		to = m.shape.addCallees(to)
	}
	return joinCallees(to, s.callees)
}

// room is how much deeper than the home members are told apart.
func (h home) room() int {
	room := maxDepth - h.v.shallower
	for _, f := range h.path {
		room -= depthOf(f)
	}
	return room
}

const (
	// maxMembers is the most members, at all depths, that one variable tells apart.
	// A block of memory that is carved into many structs would have all their
	// members at every level.
	maxMembers = 1000
	// leastDepth is kept however many members there are.
	leastDepth = 2
)

// prune makes the variables of an instance shallower whose shapes have grown too
// large, and tells whether any had. Homes would go stale, so it is for between passes.
func (inst *instance) prune() bool {
	pruned := inst.result.prune()
	for _, x := range inst.locals {
		pruned = x.prune() || pruned
	}
	for _, x := range inst.temporaries {
		pruned = x.prune() || pruned
	}
	return pruned
}

func (x *variable) prune() (pruned bool) {
	for x != nil && maxDepth-x.shallower > leastDepth && x.shape.count(maxMembers) < 0 {
		x.shallower++
		x.shape, pruned = x.shape.clipped(maxDepth-x.shallower), true
	}
	return pruned
}

// count takes the shape's members from left. It stops once that is negative.
func (s *shape) count(left int) int {
	for _, m := range s.parts() {
		if left = m.shape.count(left - 1); left < 0 {
			break
		}
	}
	return left
}
