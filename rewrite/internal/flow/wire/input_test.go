package wire_test

import (
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/front/sample"
)

func TestAPacketLiesOverTheUnionThatAStructStartsWith(t *testing.T) {
	const receive = sample.Whole + `#pragma flowcc use(network)
# 1 "/usr/include/socket.h" 1 3
long recv(int, void *, size_t, int);
# 20 "sample.c" 2
static void take(void *to) { recv(0, to, 202, 0); }
struct message { union { unsigned char length, bytes[202]; }; unsigned char own; struct message *next; };
static char table[16];
void serve(void) { struct message *m = malloc(sizeof *m); take(m); `
	for use, want := range map[string]int{"table[m->length]++;": 1, "if (m->length < 16) table[m->length]++;": 0, "table[m->own]++;": 0} {
		if got := len(analysis.Run(sample.Program(t, receive+use+"}")).Violations()); got != want {
			t.Errorf("%s: %d violations, want %d", use, got, want)
		}
	}
}
