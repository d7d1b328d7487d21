package typing

import (
	"strings"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

func TestTableHoldsEveryOperandInTheRoomOfOneStatement(t *testing.T) {
	room := func(statements int) int {
		body := sample.Plan(t, "#pragma requires Key:secrecy\nint key[9];\nvoid f(int n) {"+
			strings.Repeat("key[n] = n && key[1] ? key[2] : ({ n++; n + 1; });", statements)+"}").Bodies[0]
		var values table
		values.reset(body)
		for v := ir.Value(1); int(v) < len(body.Instrs); v++ {
			for _, operand := range body.At(v).Operands() {
				if got := values.at(operand).root; got != int32(operand) {
					t.Fatalf("v%d reads v%d in place of v%d", v, got, operand)
				}
			}
			values.set(v, value{root: int32(v)})
		}
		return len(values.slots)
	}
	if one, many := room(1), room(100); many != one {
		t.Errorf("100 statements take %d slots, and one takes %d", many, one)
	}
}
