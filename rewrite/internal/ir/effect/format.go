package effect

// This file reads the formats of the printf family, and finds the functions that hand theirs on.

import (
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/plan"
	"flowcc/rewrite/internal/lang/library"
)

// Reading is how much of an argument a function reads.
type Reading uint8

// The readings.
const (
	Everything Reading = iota
	OnlyText
	OnlyAddress
	AsDigits // a number that is written out in digits
)

// FormatOf gives the parameter that is a function's format, or -1.
func FormatOf(from *plan.Frame, callee *ir.Function, known Known) int {
	if frames := from.Callees(callee); len(frames) == 1 && known(frames[0]) != nil {
		return known(frames[0]).Format
	}
	for i, slot := range callee.Contract.Params {
		if slot.Format {
			return i
		}
	}
	return -1
}

// Readings tells how a literal format reads each of the arguments after it. It is nil for any other format.
func Readings(b *ir.Body, format ir.Value) []Reading {
	literal := b.Uncast(format)
	if literal.Op != ir.Const || literal.Extra == nil || strings.Contains(literal.Extra.Text, "$") || hidesPercent(literal.Extra.Text) {
		return nil
	}
	var readings []Reading
	for rest := literal.Extra.Text; ; {
		_, spec, found := strings.Cut(rest, "%")
		end := len(spec) - len(strings.TrimLeft(spec, "-+ #0123456789.*'hlLqjztI"))
		if !found || end == len(spec) {
			return readings
		}
		for range strings.Count(spec[:end], "*") {
			readings = append(readings, AsDigits)
		}
		rest = spec[end+1:]
		switch {
		case spec[end] == '%' || spec[end] == 'm':
		case spec[end] == 's' && !strings.Contains(spec[:end], "l"):
			readings = append(readings, OnlyText)
		case spec[end] == 'p':
			readings = append(readings, OnlyAddress)
		case strings.IndexByte("diouxXeEfFgGaA", spec[end]) >= 0:
			readings = append(readings, AsDigits)
		default:
			readings = append(readings, Everything)
		}
	}
}

func hidesPercent(text string) bool {
	return strings.Contains(text, `\x25`) || strings.Contains(text, `\45`) || strings.Contains(text, `\045`)
}

// formatParameter finds the parameter that goes, as a format, with every use of the body's lists of arguments.
func (b *Body) formatParameter() int {
	format, lists := -1, 0
	for i := range b.body.Instrs {
		in := &b.body.Instrs[i]
		if in.Op == ir.Name && in.Type.Number == ir.VaList {
			lists++
		}
		if in.Op != ir.Call {
			continue
		}
		for _, arg := range in.Extra.Args {
			if b.body.At(arg).Type.Number != ir.VaList {
				continue
			}
			lists--
			callee := b.body.Callee(in)
			if callee != nil && callee.Contract.Builtin && callee.Contract.Role != library.Formats && strings.Contains(callee.Name, "va_") {
				continue
			}
			given := b.formatGiven(in, callee)
			if given < 0 || format >= 0 && format != given {
				return -1
			}
			format = given
		}
	}
	if lists != 0 || format < 0 || b.reassigns(int32(format)) {
		return -1
	}
	return format
}

// formatGiven gives the parameter that a call passes as a format, or -1.
func (b *Body) formatGiven(call *ir.Instr, callee *ir.Function) int {
	if callee == nil {
		return -1
	}
	at := FormatOf(b.frame, callee, b.known)
	if at < 0 || at >= len(call.Extra.Args) {
		return -1
	}
	if load := b.body.Uncast(call.Extra.Args[at]); load.Op == ir.Load && int(b.register(load.X)) < b.body.Params {
		return int(b.register(load.X))
	}
	return -1
}

func (b *Body) reassigns(register int32) bool {
	for i := range b.body.Instrs {
		if in := &b.body.Instrs[i]; in.Op == ir.Store && b.register(in.X) == register {
			return true
		}
	}
	return false
}
