package ir

// This file prints the IR as text.

import (
	"fmt"
	"strings"
)

var opWords = [...]string{
	Const: "const", Addr: "addr", Name: "name", Deref: "deref", Member: "member", Ref: "ref", Load: "load",
	Store: "store", Declare: "declare", Offset: "offset", Compute: "compute", Convert: "convert", Select: "select",
	Call: "call", Observe: "observe", Opaque: "opaque", Branch: "branch", Return: "return",
}

var operatorWords = [...]string{
	Mix: "mix", Same: "same", Given: "given", Was: "was", Hold: "hold", Add: "add", Subtract: "subtract", Multiply: "multiply", Divide: "divide", Modulo: "modulo",
	And: "and", Or: "or", Left: "left", Right: "right", Negate: "negate", Invert: "invert", Compare: "compare", Distance: "distance",
	Not: "not", Both: "both", Either: "either", Next: "next",
}

func (t *Type) String() string {
	text := [...]string{Unknown: "?", Void: "void", Arithmetic: "number", Pointer: "*", Array: "[]", Code: "function", Composite: "struct"}[t.Kind]
	if t.Indirect() {
		return text + t.Elem.String()
	} else if t.Record != nil && t.Record.Name != "" {
		text = t.Record.Name
	}
	if t.Const {
		return "const " + text
	}
	return text
}

// String gives the unit's labelled globals, and its bodies.
func (u *Unit) String() string {
	var out strings.Builder
	for _, v := range u.Globals {
		if v.Labelled() {
			fmt.Fprintf(&out, "global %s %s: %s\n", v.Name, v.Type, v.Policy)
		}
	}
	for _, b := range u.Bodies {
		out.WriteString(b.String())
	}
	return out.String()
}

// String gives the body's blocks, one instruction to a line.
func (b *Body) String() string {
	var out strings.Builder
	if b.Func == nil {
		out.WriteString("initialisers\n")
	} else {
		var params []string
		for _, p := range b.Locals[:b.Params] {
			params = append(params, p.Name+" "+p.Type.String())
		}
		fmt.Fprintf(&out, "function %s(%s)\n", b.Func.Name, strings.Join(params, ", "))
	}
	for i, block := range b.Blocks {
		fmt.Fprintf(&out, "  b%d:\n", i)
		for v := block.Start; v < block.End; v++ {
			fmt.Fprintf(&out, "    v%d = %s\n", v, b.At(v))
		}
		for n, next := range block.Succs {
			if block.Takes(n) {
				fmt.Fprintf(&out, "    -> b%d\n", next)
			}
		}
	}
	return out.String()
}

func (in *Instr) String() string {
	words := []string{opWords[in.Op]}
	switch {
	case in.Op == Compute && in.Operator == Compare:
		words = []string{in.Relation.String()}
	case in.Op == Compute:
		words = []string{operatorWords[in.Operator]}
	case in.Is(Known):
		words = append(words, fmt.Sprint(in.Int))
	case in.Op == Addr:
		words = append(words, in.Extra.Func.Name)
	case in.Var != nil:
		words = append(words, in.Var.Name)
	case in.Field != nil:
		words = append(words, "."+in.Field.Name)
	}
	for _, v := range in.Operands() {
		words = append(words, fmt.Sprintf("v%d", v))
	}
	if in.Op == Convert {
		words = append(words, "to", in.Type.String())
	}
	if in.Release != nil {
		words = append(words, "(released)")
	}
	return strings.Join(words, " ")
}

// Operands lists the values that the instruction uses.
func (in *Instr) Operands() []Value { return in.AppendOperands(nil) }

// AppendOperands is Operands for a caller that has room for them.
func (in *Instr) AppendOperands(all []Value) []Value {
	for _, v := range []Value{in.X, in.Y} {
		if v != 0 {
			all = append(all, v)
		}
	}
	if in.Extra != nil {
		all = append(all, in.Extra.Args...)
	}
	return all
}
