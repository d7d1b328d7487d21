package bounds_test

import (
	"fmt"
	"testing"
)

const anAttribute = `struct attribute { unsigned char length, *value; };
	void add(struct attribute *a) { unsigned char n = byte(); %s a->length = n; a->value = malloc(%s); }`

func TestAConstantOffsetMustFitTheLengthBesideItsBuffer(t *testing.T) {
	const reader = "int last(struct attribute *a) { if (a->length < %d) return 0; return a->value[0] + a->value[3]; }"
	exact, withZero := fmt.Sprintf(anAttribute, "", "n"), fmt.Sprintf(anAttribute, "", "n + 1")
	wantFaults(t, map[string]string{
		exact + fmt.Sprintf(reader, 4):    "",
		exact + fmt.Sprintf(reader, 3):    "last: past allocation",
		withZero + fmt.Sprintf(reader, 3): "",
		withZero + fmt.Sprintf(reader, 2): "last: past allocation",
	})
}

func TestTheLengthBesideABufferMayBeTestedElsewhere(t *testing.T) {
	const helper = "static int last(struct attribute *a) { return a->value[3]; } int f(struct attribute *a) { if (a->length < %d) return 0; return last(a); }"
	untested := fmt.Sprintf(anAttribute, "", "n")
	wantFaults(t, map[string]string{
		untested + fmt.Sprintf(helper, 4):                                            "",
		untested + fmt.Sprintf(helper, 3):                                            "last: past allocation",
		fmt.Sprintf(anAttribute, "if (n < 4) return;", "n") + fmt.Sprintf(helper, 1): "",
	})
}

func TestACopyOfADatagramIsAsLongAsTheCountBesideIt(t *testing.T) {
	const queue = `struct datagram { unsigned char *bytes; size_t size; };
		void receive(struct datagram *d) { char in[512]; long got = recv(0, in, 512, 0); if (got < 4) return; d->size = got; d->bytes = malloc(got); memcpy(d->bytes, in, got); }
		void f(struct datagram *d) { unsigned n = d->bytes[3]; if (n > 30 %s) return; for (unsigned i = 0; i < n; i++) t[0] = d->bytes[4 + 8 * i + 7]; }`
	wantFaults(t, map[string]string{
		fmt.Sprintf(queue, "|| d->size != 4 + 8 * n"): "",
		fmt.Sprintf(queue, "|| d->size < 3 + 8 * n"):  "f: past allocation",
		fmt.Sprintf(queue, ""):                        "f: past allocation",
	})
}
