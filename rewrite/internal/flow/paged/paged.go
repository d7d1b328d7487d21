// Package paged has a list for millions of items. It grows without copying, and so leaves no garbage.
package paged

const (
	pageBits = 10
	pageSize = 1 << pageBits
)

// List is empty when it is zero. Its items never move.
type List[T any] struct {
	pages []*[pageSize]T
	size  int32
}

// Len counts the items.
func (l *List[T]) Len() int32 { return l.size }

// At gives an item by its index.
func (l *List[T]) At(i int32) *T { return &l.pages[i>>pageBits][i&(pageSize-1)] }

// Push adds an item, and gives its index.
func (l *List[T]) Push(item T) int32 {
	l.Grow(1)
	*l.At(l.size - 1) = item
	return l.size - 1
}

// Grow adds some items that are zero.
func (l *List[T]) Grow(items int32) {
	l.size += items
	for len(l.pages)*pageSize < int(l.size) {
		l.pages = append(l.pages, new([pageSize]T))
	}
}
