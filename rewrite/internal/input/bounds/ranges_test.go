package bounds_test

import (
	"fmt"
	"testing"
)

func TestARemainderThatIsNotZeroExcludesAMultiple(t *testing.T) {
	const bits = anyNumber + "if (n > 80 || %s) return; t[n / 8] = 0;"
	wantProved(t, inF(fmt.Sprintf(bits, "(n & 3) == 0")), inF(fmt.Sprintf(bits, "n % 4 == 0")))
	wantRefused(t, inF(fmt.Sprintf(bits, "n % 3 == 0")))
}

func TestAConstantArgumentNarrowsAResult(t *testing.T) {
	const bits = "static int bits(int n) { return number() & ((1 << n) - 1); }"
	wantProved(t, bits+inF("t[bits(3)] = 0;"))
	wantRefused(t, bits+inF("t[bits(4)] = 0;"))
}
