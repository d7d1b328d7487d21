package bounds_test

import (
	"fmt"
	"testing"
)

func TestATestOfOneCounterBoundsAnotherThatKeepsPace(t *testing.T) {
	const escape = `unsigned char *p = packet(); char *out = table; unsigned total = 0, n;
		while ((n = byte())) { total += n; if (total > %d) return; for (unsigned i = 0; i < n; i++) { if (byte() == 0) *out++ = 1; *out++ = 2; } }`
	wantProved(t, inF(fmt.Sprintf(escape, 128)))
	wantRefused(t, inF(fmt.Sprintf(escape, 129)))
}

func TestSomeRoundsOfTestedStepsAreBounded(t *testing.T) {
	const parts = "unsigned at = 0; for (int i = 0; i < 8; i++) { " + anyNumber + "if (n > %d) return; memset(table + at, 0, n); at += n; }"
	wantProved(t, inF(fmt.Sprintf(parts, 32)))
	wantRefused(t, inF(fmt.Sprintf(parts, 33)))
}

func TestTheBitsOfANumberLimitALoopThatDividesIt(t *testing.T) {
	const digits = "%s n = number(); char out[%d]; int used = 0; do { out[used++] = n & 127; n >>= 7; } while (%s);"
	wantProved(t, inF(fmt.Sprintf(digits, "unsigned", 5, "n")), inF(fmt.Sprintf(digits, "int", 5, "n > 0")))
	wantRefused(t, inF(fmt.Sprintf(digits, "unsigned", 4, "n")))
	wantRefused(t, inF(fmt.Sprintf(digits, "int", 6, "n")))
	const varint = "%s n = number(); char out[5]; int used = 0; while ((unsigned)n >= 128) { out[used++] = n; n >>= 7; } out[used] = n;"
	wantProved(t, inF(fmt.Sprintf(varint, "unsigned")))
	wantRefused(t, inF(fmt.Sprintf(varint, "int")))
	wantRefused(t, inF("unsigned n = number(); int used = 0; while (n) { t[used++] = n; n /= 8; }"))
}

func TestAStepInEveryFourthRoundCountsOnceInFour(t *testing.T) {
	const decode = anyNumber + "if (n > %d) return; char *out = t; for (unsigned i = 0; i < n; i++) if ((i & 3) == %d) { out[0] = out[1] = out[2] = byte(); out += 3; }"
	wantProved(t, inF(fmt.Sprintf(decode, 15, 3)))
	wantRefused(t, inF(fmt.Sprintf(decode, 16, 3)))
	wantRefused(t, inF(fmt.Sprintf(decode, 15, 0)))
}

func TestAHelperThatOnlyTakesOffKeepsAPositionBelowItsStart(t *testing.T) {
	const back = "static int take(size_t *at) { size_t n = byte(); if (*at < n) return -1; *at %s= n; return 0; }"
	const loop = "size_t at = %d; while (byte()) { if (take(&at) < 0) return; } table[at] = 0;"
	wantProved(t, fmt.Sprintf(back, "-")+inF(fmt.Sprintf(loop, 255)))
	wantNotProved(t, fmt.Sprintf(back, "-")+inF(fmt.Sprintf(loop, 256)))
	wantNotProved(t, fmt.Sprintf(back, "+")+inF(fmt.Sprintf(loop, 255)))
}
