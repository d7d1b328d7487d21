package bounds_test

import (
	"fmt"
	"testing"
)

func TestInputIsFollowedThroughARecursiveCall(t *testing.T) {
	const second = "static void h(unsigned char *in, int depth) { if (depth == 0) { h(in, 1); return; } if (in[0] < %d) t[in[0]] = 0; }" +
		"void f(void) { unsigned char in[8]; recv(0, in, 8, 0); h(in, 0); }"
	wantProved(t, fmt.Sprintf(second, 10))
	wantNotProved(t, fmt.Sprintf(second, 11))
	wantRefused(t, "static void h(unsigned char *a, unsigned char *b) { t[a[0]] = 0; if (setting()) h(b, a); }"+
		"void f(void) { unsigned char in[8], own[8] = {1}; recv(0, in, 8, 0); h(own, in); }")
}

func TestAUseThatNeedsAFurtherRoundOfACycleIsNotProved(t *testing.T) {
	for _, source := range []string{
		"static void h(unsigned n, int depth) { if (depth < 3) h(n, depth + 1); else t[n] = 0; } void f(void) { h(byte(), 0); }",
		"static void h(unsigned a, unsigned b, unsigned c) { t[a] = 0; if (setting()) h(b, c, a); } void f(void) { h(0, 0, byte()); }",
		"static void g(unsigned); static void h(unsigned n) { t[n] = 0; g(byte()); } static void g(unsigned n) { h(n); } void f(void) { g(0); }",
	} {
		wantNotProved(t, source)
	}
}

func TestANumberThatACyclePassesOnKeepsItsTest(t *testing.T) {
	wantProved(t, "static void h(unsigned n) { t[n] = 0; if (setting()) h(n); } void f(void) { "+anyNumber+"if (n < 10) h(n); }")
}
