package bounds_test

import (
	"fmt"
	"testing"
)

func TestAnArrayOfVariableSizeHasThatSize(t *testing.T) {
	const tested = anyNumber + "if (n == 0 || n > 100) return; char line[n]; "
	wantProved(t,
		"struct view { char *data; unsigned size; };"+inF(tested+"struct view v; v.data = line; v.size = n; setting(); t[0] = (&v)[setting()].data[0];"),
		inF(tested+"recv(0, line, sizeof line, 0); line[n - 1] = 0;"),
		"static const size_t most = 10;"+inF(anyNumber+"char line[most]; if (n < 10) line[n] = 0;"),
	)
	wantFaults(t, map[string]string{
		inF(tested + "line[n] = 0;"): "f: past allocation",
		inF(aLine + "if (got < 0) return; char copy[got]; copy[got - 1] = 0;"):                        "f: below zero",
		inF(anyNumber + "char line[n]; line[0] = 0;"):                                                 "f: no test",
		"static const size_t most = 10;" + inF(anyNumber+"char line[most]; if (n < 20) line[n] = 0;"): "f: reaches 19",
	})
}

func TestALastMemberOfAnOwnStructHasItsSize(t *testing.T) {
	const peer = "struct frame { int kind; char data[60]; int sum; }; struct peer { char *name; struct frame in; };"
	wantFaults(t, map[string]string{
		peer + "void f(struct peer *p) { " + anyNumber + "if (n < 200) recv(0, &p->in, n, 0); }": "f: reaches 199",
	})
}

func TestAnArrayForTheWordsThatWereCountedHasNoKnownSize(t *testing.T) {
	const words = aLine + `int count = 1, used = 0; for (char *p = line; *p; p++) if (*p == ' ') count++;
		char *all[count + 1]; for (char *w = strtok(line, " "); w; w = strtok(0, " ")) all[used++] = w;`
	wantFaults(t, map[string]string{inF(words): ""})
}

func TestALastByteOfAnOwnStructStillMarksWhereDataStarts(t *testing.T) {
	const frame = "struct frame { short kind; char data; }; static struct frame none; void clear(void) { none.kind = 0; }"
	wantFaults(t, map[string]string{
		frame + inF(aLine+"struct frame *in = (void *)line; if (got > 2) memcpy(table, &in->data, got - 2);"): "",
	})
}

func TestALengthThatIsMadeFromSizeofIsKnown(t *testing.T) {
	for _, length := range []string{`sizeof("abc") + sizeof "d" "efgh"`, "sizeof(struct { int a, b; }) + 2"} {
		frame := anyNumber + "static char frame[" + length + "]; if (n %s sizeof frame) frame[n] = 0;"
		wantProved(t, inF(fmt.Sprintf(frame, "<")))
		wantFaults(t, map[string]string{inF(fmt.Sprintf(frame, "<=")): "f: reaches 10"})
	}
}
