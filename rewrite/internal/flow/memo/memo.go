// Package memo keeps what labels have been found to do in a graph, for a later check of an edited program.
//
// A Digest describes a question without a line, a token or an instruction number, and names each piece of the IR by
// its turn in that description. An answer is stored by those names. So it serves every program that asks the
// same, and is read back as being about that program's own statements.
package memo

// This file has the digest and its names.

import (
	"crypto/sha256"
	"encoding/binary"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/policy"
)

// Digest is a question that is being described. Its zero value is empty.
type Digest struct {
	described []byte

	bodies      names[*ir.Body]
	points      names[ir.Point]
	positions   names[ir.Pos]
	decls       names[*ir.Decl]
	contracts   names[*ir.Contract]
	slots       names[*ir.Slot]
	functions   names[*ir.Function]
	annotations names[*ir.Annotation]
	excuses     names[excuse]
	frames      names[int32]
}

// key ends the description.
func (d *Digest) key() [sha256.Size]byte { return sha256.Sum256(d.described) }

// names numbers some things from 1, in the order in which they are first mentioned. The zero T has the number 0.
type names[T comparable] struct {
	things  []T
	numbers map[T]int
}

// mention writes the number of a thing, and says whether it is new, so that it has to be described. The zero T never is, so nil needs no guard.
func (n *names[T]) mention(d *Digest, thing T) (isNew bool) {
	number, known := n.numberOf(thing)
	if !known {
		number = n.add(thing)
	}
	d.Numbers(number)
	return !known
}

func (n *names[T]) add(thing T) (number int) {
	if n.numbers == nil {
		n.numbers = map[T]int{}
	}
	n.things = append(n.things, thing)
	n.numbers[thing] = len(n.things)
	return len(n.things)
}

func (n *names[T]) numberOf(thing T) (number int, known bool) {
	var zero T
	if thing == zero {
		return 0, true
	}
	number, known = n.numbers[thing]
	return number, known
}

func (n *names[T]) thing(number uint64) (thing T, known bool) {
	if number == 0 || number > uint64(len(n.things)) {
		return thing, number == 0
	}
	return n.things[number-1], true
}

// Numbers adds integers to the description. Their count is not told, so a list needs its length before it.
func (d *Digest) Numbers(numbers ...int) {
	for _, n := range numbers {
		d.described = binary.AppendVarint(d.described, int64(n))
	}
}

// Flags adds booleans to the description, as one number.
func (d *Digest) Flags(flags ...bool) {
	bits := 0
	for i, isSet := range flags {
		if isSet {
			bits |= 1 << i
		}
	}
	d.Numbers(bits)
}

// Sets adds the names of some sets to the description.
func (d *Digest) Sets(sets ...policy.Set) {
	for _, s := range sets {
		d.described = s.AppendKey(d.described)
	}
}

func (d *Digest) texts(texts ...string) {
	for _, text := range texts {
		d.Numbers(len(text))
		d.described = append(d.described, text...)
	}
}
