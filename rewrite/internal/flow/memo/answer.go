package memo

// This file stores an answer and reads it back. One walk serves both, and goes by reflection, so that no field is forgotten.

import (
	"encoding/binary"
	"reflect"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// Keep stores the answer to a question. It is false if that points to some IR which the question has not mentioned.
func Keep[T any](m report.Memory, d *Digest, answer *T) bool {
	c := &coder{Digest: d}
	c.value(reflect.ValueOf(answer).Elem())
	if !c.failed {
		m.Put(d.key(), c.data)
	}
	return !c.failed
}

// Recall gives the answer to a question, or nil.
func Recall[T any](m report.Memory, d *Digest) *T {
	data, found := m.Get(d.key())
	if !found {
		return nil
	}
	c, answer := &coder{Digest: d, data: data, isReading: true}, new(T)
	c.value(reflect.ValueOf(answer).Elem())
	if c.failed || len(c.data) > 0 {
		return nil
	}
	return answer
}

// coder appends to data, or else takes from its start.
type coder struct {
	*Digest
	data              []byte
	isReading, failed bool
	// The findings of a flood have most of these in common, so each is written once.
	texts names[string]
	sets  names[policy.Set]
	sites names[*violation.Site]
}

// number writes n and gives it back, or gives the one that it reads. That is 0 once something has failed.
func (c *coder) number(n uint64) uint64 {
	if !c.isReading {
		c.data = binary.AppendUvarint(c.data, n)
		return n
	}
	n, size := binary.Uvarint(c.data)
	c.failed = c.failed || size <= 0
	if c.failed {
		return 0
	}
	c.data = c.data[size:]
	return n
}

// length is number for a count of things that each take a byte at least.
func (c *coder) length(n int) int {
	count := c.number(uint64(n))
	if c.isReading && count > uint64(len(c.data)) {
		c.failed = true
		return 0
	}
	return int(count)
}

func (c *coder) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		v.SetInt(int64(c.number(uint64(v.Int()))))
	case v.CanUint():
		v.SetUint(c.number(v.Uint()))
	case kind == reflect.Bool:
		v.SetBool(c.flag(v.Bool()))
	case kind == reflect.Slice:
		c.slice(v)
	case c.special(v):
	case kind == reflect.Struct:
		for i := range v.NumField() {
			c.value(v.Field(i))
		}
	default:
		c.failed = c.failed || !v.IsZero()
	}
}

func (c *coder) flag(isSet bool) bool {
	if isSet {
		return c.number(1) != 0
	}
	return c.number(0) != 0
}

func (c *coder) slice(v reflect.Value) {
	length := c.length(v.Len())
	if c.isReading {
		v.Grow(length)
		v.SetLen(length)
	}
	for i := range v.Len() {
		c.value(v.Index(i))
	}
}

// special sees to the values that are not written field by field, and says whether v is one.
func (c *coder) special(v reflect.Value) bool {
	switch p := v.Addr().Interface().(type) {
	case *string:
		once(c, &c.texts, p, c.text)
	case *policy.Set:
		once(c, &c.sets, p, c.set)
	case *policy.Policy:
		c.failed = c.failed || p.HasSteps()
		c.value(reflect.ValueOf(&p.Label).Elem())
	case *violation.Site:
		c.site(p)
	case **violation.Site:
		once(c, &c.sites, p, func(p **violation.Site) { c.site(made(p)) })
	case **violation.Violation:
		c.value(reflect.ValueOf(made(p)).Elem())
	case *ir.Pos:
		refer(c, &c.positions, p)
	case **ir.Body:
		refer(c, &c.bodies, p)
	case **ir.Decl:
		refer(c, &c.decls, p)
	case **ir.Function:
		refer(c, &c.functions, p)
	case **ir.Annotation:
		refer(c, &c.annotations, p)
	default:
		return false
	}
	return true
}

func made[T any](p **T) *T {
	if *p == nil {
		*p = new(T)
	}
	return *p
}

// refer writes or reads a thing by the name that it has in the question.
func refer[T comparable](c *coder, n *names[T], thing *T) {
	number, known := 0, true
	if !c.isReading {
		number, known = n.numberOf(*thing)
	}
	named, exists := n.thing(c.number(uint64(number)))
	if c.isReading {
		*thing = named
	}
	c.failed = c.failed || !known || !exists
}

// once writes or reads a thing by its number, and as a whole if that is new.
func once[T comparable](c *coder, n *names[T], thing *T, whole func(*T)) {
	number, known := 0, false
	if !c.isReading {
		number, known = n.numberOf(*thing)
	}
	if !known {
		number = len(n.things) + 1
	}
	if earlier, exists := n.thing(c.number(uint64(number))); exists {
		*thing = earlier
		return
	}
	whole(thing)
	n.add(*thing)
}

func (c *coder) text(text *string) {
	length := c.length(len(*text))
	if c.isReading {
		*text, c.data = string(c.data[:length]), c.data[length:]
	} else {
		c.data = append(c.data, *text...)
	}
}

func (c *coder) set(s *policy.Set) {
	list := strings.Join(s.Names(), ",")
	c.text(&list)
	*s = policy.SetOf(strings.Split(list, ",")...)
}

func (c *coder) site(s *violation.Site) {
	refer(c, &c.bodies, &s.Body)
	refer(c, &c.contracts, &s.Callee)
	refer(c, &c.slots, &s.Slot)
	for _, v := range [...]*ir.Value{&s.Instr, &s.Value, &s.Target} {
		var point ir.Point
		if *v != 0 {
			point = ir.Point{Body: s.Body, Instr: *v}
		}
		refer(c, &c.points, &point)
		*v = point.Instr
	}
	s.Use = violation.Use(c.number(uint64(s.Use)))
	s.Delay = ir.Delay(c.number(uint64(s.Delay)))
}
