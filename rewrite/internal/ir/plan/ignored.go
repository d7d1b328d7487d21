package plan

// This file has the places where a secret leaves the program by an error that is ignored. Its label goes on from there.

import (
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/report"
)

// Ignored lists those that only a solved graph shows. The graph is built again while they grow.
type Ignored struct {
	// Calls go to outside code through a pointer, or have their error at a caller.
	Calls map[ir.Point]bool
	// Structs belong to the callers of an entry.
	Structs map[*ir.Record]bool
}

// Count says how many there are.
func (i Ignored) Count() int { return len(i.Calls) + len(i.Structs) }

// IgnoresNamedCall says whether a call names its function, and stands where flow-secrecy is ignored.
func IgnoresNamedCall(b *ir.Body, call *ir.Instr) bool {
	return b.Callee(call) != nil && b.Excuse(call.Release, report.Secrecy) != nil
}

// keepsOutsideGlobal says whether a global of outside code takes the labels that are stored in it, since no error would say so.
func (f *Frame) keepsOutsideGlobal(v *ir.Var) bool {
	return !v.System && !v.Type.MayHoldPointer() && f.Body.Excuse(nil, report.Secrecy) != nil
}
