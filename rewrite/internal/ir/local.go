package ir

// This file finds what a local holds, where that takes no analysis.

// OnlyValue gives what is stored in a local that has one store, and whose address is never taken. It is 0 for any other variable, and for nil.
func (b *Body) OnlyValue(v *Var) Value {
	if v == nil || v.Storage == Param || v.OutlivesCall() {
		return 0
	}
	var only Value
	for i := range b.Instrs {
		switch in := &b.Instrs[i]; {
		case in.X == 0 || b.At(in.X).Op != Name || b.At(in.X).Var != v || in.Op == Load:
		case in.Op == Store && only == 0 && !in.Is(Updates|Element|Unsure):
			only = in.Y
		default:
			return 0
		}
	}
	return only
}
