package lower

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// This file adds to a contract the facts of the library table that decide how its arguments are read.

// describe completes the built-in contract of the function with this name.
func describe(c *ir.Contract, name string) {
	facts := library.Lookup(name)
	c.Role = facts.Role
	for _, s := range c.Params {
		s.Text = facts.Is(library.ReadsText) && isConstText(s.Type)
	}
	if format := formatOf(c, name); c.Role == library.Formats && format != nil {
		format.Format = true
	}
}

func isConstText(t *ir.Type) bool {
	return t != nil && t.Kind == ir.Pointer && t.Elem.Number == ir.Char && t.Elem.Const
}

// describeCallback is describe for a function that has no built-in policy, since
// only inference can follow the calls that it makes.
func describeCallback(c *ir.Contract, name string) {
	facts := library.Lookup(name)
	if callback := facts.Callback; callback != nil && int(callback.Function) < len(c.Params) {
		c.Callbacks, c.Role = []ir.Callback{ir.Callback(*callback)}, facts.Role
	}
}

// formatOf gives the parameter before "..." or before the va_list.
func formatOf(c *ir.Contract, name string) *ir.Slot {
	if n := len(c.Params); n > 1 && !c.Type.Prototype && strings.HasSuffix(name, "printf") {
		// A builtin that nothing declares has the parameters that its policy names.
		if strings.HasPrefix(name, "v") {
			n--
		}
		return c.Params[n-1]
	}
	for _, s := range slices.Backward(c.Params) {
		if s.Type != nil && s.Type.Number != ir.VaList {
			return s
		}
	}
	return nil
}
