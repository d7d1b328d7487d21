// Package intmap is a persistent map with small integers as keys. Versions of a
// map share all that they have not changed, so that merging or comparing two of
// them costs what was changed, and not what they hold.
package intmap

// Map maps integers from 0 up to pointers. It is never changed, and the zero Map
// is empty. Two maps are == if they are the very same version.
type Map[V any] struct{ root *node[V] }

const fanOut = 8

// node is a trie over the digits of a key, lowest first. The digits run from 1
// to fanOut, so that each key has one spelling, and that of 0 is empty.
type node[V any] struct {
	value    *V
	children [fanOut]*node[V]
}

// split gives the child that a key above 0 lies in, and its key in that child.
func split(key int) (child, rest int) { return (key - 1) % fanOut, (key - 1) / fanOut }

// orEmpty is a copy of a node that may be nil.
func (n *node[V]) orEmpty() node[V] {
	if n == nil {
		return node[V]{}
	}
	return *n
}

// IsZero says whether nothing was ever put in the map.
func (m Map[V]) IsZero() bool { return m.root == nil }

// Get gives the value of a key, or nil.
func (m Map[V]) Get(key int) *V {
	n := m.root
	for key > 0 && n != nil {
		child, rest := split(key)
		n, key = n.children[child], rest
	}
	if n == nil {
		return nil
	}
	return n.value
}

// With is the map in which a key has a value. A nil value takes the key out.
func (m Map[V]) With(key int, value *V) Map[V] { return Map[V]{m.root.with(key, value)} }

func (n *node[V]) with(key int, value *V) *node[V] {
	copied := n.orEmpty()
	if key == 0 {
		copied.value = value
	} else {
		child, rest := split(key)
		copied.children[child] = copied.children[child].with(rest, value)
	}
	return &copied
}

// Each visits the values, in an order that depends only on their keys.
func (m Map[V]) Each(visit func(*V)) { m.root.each(visit) }

func (n *node[V]) each(visit func(*V)) {
	if n == nil {
		return
	}
	if n.value != nil {
		visit(n.value)
	}
	for _, child := range n.children {
		child.each(visit)
	}
}

// Merge gives each key whose values differ in two maps what combine makes of
// them. One of the two may be nil. If combine always gives the first, the result == a.
func Merge[V any](a, b Map[V], combine func(x, y *V) *V) Map[V] {
	return Map[V]{merge(a.root, b.root, combine)}
}

func merge[V any](a, b *node[V], combine func(x, y *V) *V) *node[V] {
	if a == b {
		return a
	}
	x, y := a.orEmpty(), b.orEmpty()
	merged := x
	if x.value != y.value {
		merged.value = combine(x.value, y.value)
	}
	for i := range merged.children {
		merged.children[i] = merge(x.children[i], y.children[i], combine)
	}
	if merged == x {
		return a
	}
	return new(merged)
}

// EachDifference visits the values of each key for which two maps differ. One of the two may be nil.
func EachDifference[V any](a, b Map[V], visit func(x, y *V)) {
	Merge(a, b, func(x, y *V) *V {
		visit(x, y)
		return x
	})
}
