// Package alias finds what pointers can point to, member by member. It knows
// nothing of labels.
//
// Pointers that may be equal have one cell. A cell has a node for each member
// that some code uses, and those nodes have cells in turn. Each call gets a copy
// of the cells that the function can reach, so that heap objects and helpers are
// told apart by call. This follows Data Structure Analysis (Lattner, Lenharth and Adve).
package alias

import (
	"cmp"
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
)

// Key names a member of a cell.
type Key int32

// The keys of what is no member of a struct: the pointer that lies in the cell,
// and, for a function, its result, the condition that it is called under, and its "...".
// Origin leads to the data that the cell is a copy of. Stowed marks data whose address is stored as a void *.
// Invoked and HasTarget only mark a function pointer that is called, and one that has a target.
// Stepped marks a struct into which a pointer is moved by bytes, and CastToPointers one that is taken for the place of a pointer.
const (
	Pointee Key = -2 * (iota + 1)
	CopySource
	StoredAsVoid
	Stepped
	CastToPointers
	IsCalled
	HasTarget
	Result
	Condition
	Rest
	firstParam
)

// Param is the key of a function's parameter.
func Param(i int) Key { return firstParam - 2*Key(i) }

// KeyOf gives the key of a field. The arms of a union have the same one. The
// lowest bit says that the field is inline, so that it has the cell of its struct.
func KeyOf(f *ir.Field) Key {
	switch {
	case f.Owner.Union:
		return Key(f.Owner.Fields[0].ID)<<1 | 1
	case f.Inline():
		return Key(f.ID)<<1 | 1
	}
	return Key(f.ID) << 1
}

// firstElement is above the key of any field.
const firstElement Key = 1 << 29

// Element is the key of one of the parts into which an array is split.
func Element(part int) Key { return firstElement + 2*Key(part) }

// IsMarker says whether the key only says something of the cell, and stands for no data.
func (k Key) IsMarker() bool { return HasTarget <= k && k <= CopySource }

// IsPort says whether the key is that of a parameter or the result of a function.
func (k Key) IsPort() bool { return k <= Result }

// Inline says whether the member has the cell of the struct around it.
func (k Key) Inline() bool { return k&1 != 0 }

// Member is one member of a cell.
type Member struct {
	Key  Key
	Node graph.Node
}

// Cells holds the nodes of a graph, and which of them are aliases.
type Cells struct {
	g *graph.Graph
	// node leads to the node that a node has been merged into, and cell to the one that holds its cell.
	node, cell []graph.Node
	// list has, for the holder of a cell, its place in lists. Each list is sorted by key, and the first stays empty.
	list   []int32
	lists  [][]Member
	global []bool
	// assigned says, by cell, that a pointer is stored in it, or that it is otherwise changed in a way that no edge leads back from.
	assigned []bool
	// pending are the pairs of nodes that are still to be merged.
	pending [][2]graph.Node
	changes int
	fields  map[Key]*ir.Field
	// itemRoom is used again while each summary grows.
	itemRoom []item
}

// New starts on an empty graph.
func New(g *graph.Graph) *Cells {
	room := cap(g.Nodes)
	return &Cells{
		g: g, node: make([]graph.Node, 1, room), cell: make([]graph.Node, 1, room), list: make([]int32, 1, room), lists: [][]Member{nil},
		global: make([]bool, 1, room), assigned: make([]bool, 1, room), fields: map[Key]*ir.Field{},
	}
}

// NewNode adds a node that has a cell of its own.
func (c *Cells) NewNode(traits graph.Traits) graph.Node {
	c.g.Budget.Spend(plan.StepsPerNode)
	n := graph.Node(len(c.node))
	c.g.Nodes, c.node, c.cell, c.global = append(c.g.Nodes, traits), append(c.node, n), append(c.cell, n), append(c.global, false)
	c.assigned, c.list, c.g.Members = append(c.assigned, false), append(c.list, 0), append(c.g.Members, nil)
	return n
}

func find(parents []graph.Node, n graph.Node) graph.Node {
	for parents[n] != n {
		parents[n] = parents[parents[n]]
		n = parents[n]
	}
	return n
}

// Representative gives the node that stands for n.
func (c *Cells) Representative(n graph.Node) graph.Node { return find(c.node, n) }

// Cell gives a node that stands for n's cell.
func (c *Cells) Cell(n graph.Node) graph.Node { return find(c.cell, n) }

// Members lists those of n's cell. The list must not be changed.
func (c *Cells) Members(n graph.Node) []Member { return c.membersOf(c.Cell(n)) }

func (c *Cells) membersOf(cell graph.Node) []Member { return c.lists[c.list[cell]] }

func (c *Cells) setMembers(cell graph.Node, members []Member) {
	if c.list[cell] == 0 {
		c.list[cell], c.lists = int32(len(c.lists)), append(c.lists, nil)
	}
	c.lists[c.list[cell]] = members
}

// Has says whether n's cell has a member.
func (c *Cells) Has(n graph.Node, k Key) bool {
	_, found := slices.BinarySearchFunc(c.Members(n), k, byKey)
	return found
}

// Changes grows whenever some cell gets a member that it did not have.
func (c *Cells) Changes() int { return c.changes }

func byKey(m Member, k Key) int { return int(m.Key - k) }

// Field gives the node of a field of the struct that n points to.
func (c *Cells) Field(n graph.Node, f *ir.Field) graph.Node {
	key := KeyOf(f)
	if !c.Has(n, key) {
		c.fields[key] = f
	}
	return c.Member(n, key)
}

// FieldOf gives a field that has a key, or nil.
func (c *Cells) FieldOf(k Key) *ir.Field { return c.fields[k] }

// Member gives the node of a member of n's cell.
func (c *Cells) Member(n graph.Node, k Key) graph.Node {
	c.g.Budget.Spend(1)
	cell := c.Cell(n)
	members := c.membersOf(cell)
	i, found := slices.BinarySearchFunc(members, k, byKey)
	if found {
		return c.Representative(members[i].Node)
	}
	var traits graph.Traits
	if k > 0 {
		traits = graph.Owns
	}
	made := c.NewNode(traits)
	c.g.Members[made] = cmp.Or(c.fields[k], c.g.Members[cell], c.g.Members[n])
	c.setMembers(cell, slices.Insert(members, i, Member{k, made}))
	c.global[made] = c.global[cell]
	c.changes++
	if k.Inline() {
		c.cell[made] = cell
	}
	return made
}

// Unify notes that two pointers may be equal. Either may be 0.
func (c *Cells) Unify(a, b graph.Node) {
	if a == 0 || b == 0 {
		return
	}
	c.joinCells(a, b)
	for n := len(c.pending); n > 0; n = len(c.pending) {
		pair := c.pending[n-1]
		c.pending = c.pending[:n-1]
		x, y := c.Representative(pair[0]), c.Representative(pair[1])
		c.node[max(x, y)] = min(x, y)
		c.joinCells(x, y)
	}
}

func (c *Cells) joinCells(a, b graph.Node) {
	a, b = c.Cell(a), c.Cell(b)
	if a == b {
		return
	}
	if c.global[a] != c.global[b] {
		c.MarkGlobal(a)
		c.MarkGlobal(b)
	}
	big, small := c.membersOf(a), c.membersOf(b)
	if len(big) < len(small) || len(big) == len(small) && b < a {
		a, b, big, small = b, a, small, big
	}
	if len(big) > 0 {
		c.changes++
	}
	c.cell[b], c.assigned[a] = a, c.assigned[a] || c.assigned[b]
	if len(small) == 0 {
		return
	}
	for _, m := range small {
		if i, found := slices.BinarySearchFunc(big, m.Key, byKey); found {
			c.pending = append(c.pending, [2]graph.Node{big[i].Node, m.Node})
		} else {
			big = slices.Insert(big, i, m)
		}
	}
	c.setMembers(a, big)
	c.setMembers(b, nil)
}

// MarkAssigned notes that a pointer is stored in n's cell.
func (c *Cells) MarkAssigned(n graph.Node) { c.assigned[c.Cell(n)] = true }

// IsAssigned says whether one is.
func (c *Cells) IsAssigned(n graph.Node) bool { return c.assigned[c.Cell(n)] }

// IsGlobal says whether all calls see the same cell of n.
func (c *Cells) IsGlobal(n graph.Node) bool { return c.global[c.Cell(n)] }

// MarkGlobal stops n's cell, and all that lies behind it, from being copied for each call.
func (c *Cells) MarkGlobal(n graph.Node) {
	for stack := []graph.Node{n}; len(stack) > 0; {
		cell := c.Cell(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		if c.global[cell] {
			continue
		}
		c.global[cell] = true
		for _, m := range c.membersOf(cell) {
			stack = append(stack, m.Node)
		}
	}
}

// Finish marks the members of global cells in the graph, and finishes that. The
// ports of a function pointer hold nothing from one call to the next, so they are not marked.
func (c *Cells) Finish() {
	for cell, list := range c.list {
		for _, m := range c.lists[list] {
			if c.global[cell] && !m.Key.IsPort() {
				c.g.Nodes[m.Node] |= graph.Global
			}
		}
	}
	c.g.Finish(c.Representative)
}
