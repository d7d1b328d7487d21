package effect

import (
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// This file finds the calls of the C library that hold on to a pointer.

// DepositOf says what a function does with one of the C library's stores of pointers, or is nil.
func DepositOf(c *ir.Contract) *library.Deposit {
	if f := c.Func; f == nil || !f.System || len(f.Bodies) > 0 || c.By != nil {
		return nil
	}
	d := library.Lookup(c.Name).Deposit
	if d == nil || int(d.Pointer) >= len(c.Params) || c.Slot(d.Pointer).Type.Kind != ir.Pointer {
		return nil
	}
	return d
}

// readsLater says whether a function may get at the data behind its pointers after it has returned.
func readsLater(c *ir.Contract) bool {
	return DepositOf(c) != nil || c.Func != nil && c.Func.System && library.Lookup(c.Name).Is(library.ReadsLater)
}

// returnsTwice goes by the name alone: a program's own setjmp does what the C library's does.
func returnsTwice(f *ir.Function) bool {
	return library.Lookup(strings.TrimPrefix(f.Name, "__builtin_")).Is(library.ReturnsTwice)
}
