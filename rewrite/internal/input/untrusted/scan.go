package untrusted

// This file reads the formats of the scanf family.

import (
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// ScannedCounts lists the arguments of a call of the scanf family that its format fills by %n.
func ScannedCounts(b *ir.Body, call *ir.Instr) (counts []ir.Value) {
	f := b.Callee(call)
	if !f.Facts().Is(library.Scans) {
		return nil
	}
	at := lastNamed(f.Contract)
	if at < 0 || at >= len(call.Extra.Args) {
		return nil
	}
	format, args := b.Uncast(call.Extra.Args[at]), call.Extra.Args[at+1:]
	if format.Op != ir.Const || format.Extra == nil || strings.Contains(format.Extra.Text, "$") {
		return nil
	}
	for rest := format.Extra.Text; len(args) > 0; {
		_, spec, _ := strings.Cut(rest, "%")
		conversion := strings.TrimLeft(spec, "*'0123456789mhlLqjzt")
		if conversion == "" {
			break
		}
		rest = conversion[1:]
		if conversion[0] == '[' {
			// A ] that comes first is one of the set.
			set := strings.TrimPrefix(rest, "^")
			_, rest, _ = strings.Cut(set[min(1, len(set)):], "]")
		}
		if conversion[0] == '%' || spec[0] == '*' {
			continue
		}
		if conversion[0] == 'n' {
			counts = append(counts, args[0])
		}
		args = args[1:]
	}
	return counts
}
