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

func TestBytesThatTheProgramEndsWithAZeroAreScannedAsText(t *testing.T) {
	const scan = "unsigned char in[64]; long got = recv(0, in, 63, 0); if (got < 0) return; %s " + anyNumber + "if (n <= got && in[n] == 'a') t[0] = in[n + 1];"
	wantUndecided(t, inF(fmt.Sprintf(scan, "in[got] = 0;")))
	wantRefused(t, inF(fmt.Sprintf(scan, "")))
}

func TestALoopUpToANumberThatEqualsAnOwnOneIsUndecided(t *testing.T) {
	const loop = "void f(unsigned asked) { " + anyNumber + "if (n %s asked) return; for (unsigned i = 0; i < n; i++) t[i] = 0; }"
	wantUndecided(t, fmt.Sprintf(loop, "!="))
	wantRefused(t, fmt.Sprintf(loop, ">"))
}

func TestAKeptPacketHasRoomForTheLengthThatItWasAllocatedFrom(t *testing.T) {
	const keep = `struct head { int kind; unsigned short length; }; struct message { struct head h; char data[]; }; static struct message *kept;
		void use(void) { unsigned n = number(); if (n < kept->h.length) kept->data[n] = 0; }
		void f(void) { char in[512]; recv(0, in, 512, 0); struct message *m = (void *)in; if (m->h.length > 500) return;
			kept = malloc(%s); memcpy(kept, m, 8); }`
	wantUndecided(t, fmt.Sprintf(keep, "m->h.length + 8"))
	wantRefused(t, fmt.Sprintf(keep, "setting()"))
}

func TestAPaddedStructOverAPayloadIsUndecided(t *testing.T) {
	const log = `struct entry { int kind; char payload[]; }; struct event { %s level; int code; char key[]; };
		void put(struct entry *e) { struct event *v = (void *)e->payload; v->code = 3; recv(0, e->payload + 8, 8, 0); }
		void f(struct entry *e) { put(e); struct event *v = (void *)e->payload; setting(); for (; setting(); e++) t[((struct event *)e->payload)->code] = 0; }`
	wantUndecided(t, fmt.Sprintf(log, "char"))
	wantRefused(t, fmt.Sprintf(log, "int"))
	wantRefused(t, fmt.Sprintf(log, "char")+"void swap(struct event *v) { v->code = v->code >> 8; }")
}

func TestACountOfItemsNeedsALimitWhereItGrows(t *testing.T) {
	const add = `static struct { int id, seen; } nodes[8]; static int count;
		void f(void) { int id = number(), i; for (i = 0; i < count; i++) if (nodes[i].id == id) break; if (i == count) { %s i = count++; } nodes[i].id = id; }`
	wantFaults(t, map[string]string{fmt.Sprintf(add, "if (count == 8) return;"): ""})
	wantRefused(t, fmt.Sprintf(add, ""))

	const twoModes = `static struct { char line[64]; int used; } in;
		void text(void) { if (in.used < setting()) in.line[in.used++] = byte(); } void frames(void) { %s in.line[in.used++] = byte(); }`
	wantFaults(t, map[string]string{fmt.Sprintf(twoModes, "if (in.used < setting())"): ""})
	wantRefused(t, fmt.Sprintf(twoModes, ""))
}

func TestAParsedLengthMayNotBeTakenOffAKeptCountWithNoTest(t *testing.T) {
	const consume = `struct in { unsigned char *data; size_t have; };
		void fill(struct in *b) { if (b->have > 900) return; long got = recv(0, b->data + b->have, 100, 0); if (got > 0) b->have += got; }
		void f(struct in *b) { fill(b); size_t n = b->data[0]; if (b->have < 1 || n > 50 %s) return; b->have -= n; memcpy(b->data, b->data + n, b->have); }`
	wantFaults(t, map[string]string{fmt.Sprintf(consume, "|| n > b->have"): "", fmt.Sprintf(consume, ""): "f: below zero"})
}

func TestAnInnerLoopMayMoveThePositionOfAnOuterOne(t *testing.T) {
	const words = aLine + `char *words[4], *p = line, *end = line + got; int count = 0;
		while (p < end) { char *start = p; while (p < end) { if (*p != ',') { p++; continue; } p++; %s words[count++] = start; break; } }`
	wantProved(t, inF(fmt.Sprintf(words, "if (count >= 4) return;")))
	wantRefused(t, inF(fmt.Sprintf(words, "")))
}

func TestAProductOfBoundedNumbersIsBoundedWhicheverIsAskedFirst(t *testing.T) {
	const rows = `unsigned w = number(), h = number(), depth = number(); if (w > setting() || h > setting() || depth > setting()) return;
		for (unsigned y = 0; y < h; y++) unsized[w * depth + w * depth * setting() * y] = 0;`
	wantProved(t, inF(rows))
}

func TestAnArrayForTheWordsThatWereCountedHasNoKnownSize(t *testing.T) {
	const words = aLine + `int count = 1, used = 0; for (char *p = line; *p; p++) if (*p == ' ') count++;
		char *all[count + 1]; for (char *w = strtok(line, " "); w; w = strtok(0, " ")) all[used++] = w;`
	wantFaults(t, map[string]string{inF(words): ""})
}

func TestAByteThatIsNotZeroLeavesNoRoomForAWriteAfterIt(t *testing.T) {
	wantRefused(t, inF("char in[64]; long got = recv(0, in, 64, 0); if (got > 0 && in[got - 1] != 0) in[got] = 0;"))
}

func TestALastByteOfAnOwnStructStillMarksWhereDataStarts(t *testing.T) {
	const frame = "struct frame { short kind; char data; }; static struct frame none; void clear(void) { none.kind = 0; }"
	wantFaults(t, map[string]string{
		frame + inF(aLine+"struct frame *in = (void *)line; if (got > 2) memcpy(table, &in->data, got - 2);"): "",
	})
}

func TestASwappedSizeIsNoSizeForItsRawNumber(t *testing.T) {
	const raw = "int abs(int); static int size; static char *data; void use(void) { memset(data, 0, size); }"
	wantRefused(t, raw+inF("size = number(); data = malloc(abs(size) / 256);"))
}

func TestBytesThatATableDecodesStayUntrusted(t *testing.T) {
	const decode = `static const signed char values[256] = { ['a'] = 1, ['b'] = 9 };
		static void decode(char *out, const unsigned char *in) { for (int i = 0; i < 31; i++) out[i] = values[in[2 * i]] << 4 | values[in[2 * i + 1]]; out[31] = 0; }`
	const decoded = "char text[32]; decode(text, packet()); "
	wantFaults(t, map[string]string{
		decode + inF(decoded+"system(text);"):                      "f: text",
		decode + inF(decoded+"unsized[(unsigned char)*text] = 0;"): "f: no test",
		decode + inF("unsized[values[byte()]] = 0;"):               "",
	})
}

func TestATableThatInputFillsIsNoTranslation(t *testing.T) {
	wantRefused(t, "static unsigned char in[256];"+inF("recv(0, in, 256, 0); unsized[in[setting()]] = 0;"))
}

func TestALengthThatIsMadeFromSizeofIsKnown(t *testing.T) {
	for _, length := range []string{`sizeof("abc") + sizeof "d" "efgh"`, "sizeof(struct { int a, b; }) + 2"} {
		frame := anyNumber + "static char frame[" + length + "]; if (n %s sizeof frame) frame[n] = 0;"
		wantProved(t, inF(fmt.Sprintf(frame, "<")))
		wantFaults(t, map[string]string{inF(fmt.Sprintf(frame, "<=")): "f: reaches 10"})
	}
}
