package bounds_test

import (
	"fmt"
	"testing"
)

func TestASizeMayNotFallBelowZeroInAnyBuffer(t *testing.T) {
	const header = "unsigned n = number(); if (n > 100 || n < %d) return; memset(unsized, 0, n - 4);"
	const last = "char *p = malloc(setting()); long got = recv(0, p, setting(), 0); if (got < %d) return; p[got - 1] = 0;"
	const parsed = "unsigned total = byte(), skip = byte(); if (total > 100 || skip > 60 || %s) return; memset(unsized, 0, total - skip);"
	const inParts = "unsigned n = number(); if (n > 100 || n < %d) return; for (unsigned done = 0; done < n - 4; done++) memset(unsized, 0, n - 4 - done);"
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(parsed, "total == 0")):   "f: below zero",
		inF(fmt.Sprintf(parsed, "skip > total")): "",
		inF(fmt.Sprintf(inParts, 3)):             "f: below zero",
		inF(fmt.Sprintf(inParts, 4)):             "",
		inF(fmt.Sprintf(header, 3)):              "f: below zero",
		inF(fmt.Sprintf(header, 4)):              "",
		inF(fmt.Sprintf(last, 0)):                "f: below zero",
		inF(fmt.Sprintf(last, 1)):                "",
	})
}

func TestAnAllocationOfTheSendersLengthNeedsALeastOne(t *testing.T) {
	const head = "int n = byte(); if (n < %d) return; char *p = malloc(n); p[3] = 0;"
	const walk = `static void walk(unsigned char *p, int n) { int skip = p[0]; if (skip + %d > n) return; memset(p + 1, 0, skip); }
		void f(void) { int n = byte(); if (n < 1) return; unsigned char *p = malloc(n); recv(0, p, n, 0); walk(p, n); }`
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(head, 3)): "f: past allocation",
		inF(fmt.Sprintf(head, 4)): "",
		fmt.Sprintf(walk, 0):      "walk: past allocation",
		fmt.Sprintf(walk, 1):      "",
	})
}

func TestAScanForADelimiterMustStopSomewhere(t *testing.T) {
	const scan = "char *p = (char *)packet(), *start = p; while (%s) p++;"
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(scan, "*p != 32")):                          "f: no end",
		inF(fmt.Sprintf(scan, "*p && *p != 32")):                    "",
		inF(fmt.Sprintf(scan, "*p == 32")):                          "",
		inF(fmt.Sprintf(scan, "isalpha(*p)")):                       "",
		inF(fmt.Sprintf(scan, "p - start < setting() && *p != 32")): "",
	})
}

func TestTheCursorOfABufferNeedsALimitNearIt(t *testing.T) {
	const cursor = `static struct { char *data; size_t at, size; } c[1]; void start(void) { c->data = (char *)packet(); c->at = 0; c->size = setting(); }
		static int has(size_t n) { return c->size - c->at >= n; }
		static int next(void) { return c->data[c->at++]; }
		int f(void) { return %s ? next() : 0; }`
	wantFaults(t, map[string]string{
		fmt.Sprintf(cursor, "setting()"):       "next: no end",
		fmt.Sprintf(cursor, "c->at < c->size"): "",
		fmt.Sprintf(cursor, "has(1)"):          "",
	})
}

func TestAnUnsignedTestAgainstACountLessAHeaderNeedsALeastCount(t *testing.T) {
	const body = "void f(unsigned char *in, size_t room) { int got = recv(0, in, room, 0); if (got < %d) return; size_t n = in[0] << 8 | in[1]; if (got - 4 >= n) memcpy(unsized, in + 4, n); }"
	wantFaults(t, map[string]string{fmt.Sprintf(body, 4): "", fmt.Sprintf(body, 2): "f: test wraps"})
}

func TestAHelperThatReadsAHeaderNeedsTheSizeThatItsCallerHasAllocated(t *testing.T) {
	const kind = `static int kind(const unsigned char *p, size_t n) { return n < %d ? 0 : p[3]; }
		void f(void) { size_t n = byte(); unsigned char *p = malloc(n); recv(0, p, n, 0); kind(p, n); }`
	wantFaults(t, map[string]string{fmt.Sprintf(kind, 4): "", fmt.Sprintf(kind, 2): "kind: past allocation"})
}

func TestAParsedLengthMayNotBeTakenOffAKeptCountWithNoTest(t *testing.T) {
	const consume = `struct in { unsigned char *data; size_t have; };
		void fill(struct in *b) { if (b->have > 900) return; long got = recv(0, b->data + b->have, 100, 0); if (got > 0) b->have += got; }
		void f(struct in *b) { fill(b); size_t n = b->data[0]; if (b->have < 1 || n > 50 %s) return; b->have -= n; memcpy(b->data, b->data + n, b->have); }`
	wantFaults(t, map[string]string{fmt.Sprintf(consume, "|| n > b->have"): "", fmt.Sprintf(consume, ""): "f: below zero"})
}
