package bounds_test

import (
	"fmt"
	"testing"
)

func TestAReadAtAKeptCountMustLeaveOutWhatIsThere(t *testing.T) {
	const gather = `struct peer { char in[64]; size_t have; int fd; };
		void f(struct peer *c) { long got = recv(0, c->in + c->have, %s, 0); if (got > 0) c->have += got; if (c->have == 64) c->have = 0; }`
	wantFaults(t, map[string]string{
		fmt.Sprintf(gather, "64"):           "f: measures 128",
		fmt.Sprintf(gather, "64 - c->have"): "",
	})
}

func TestAKeptCountNeedsALimitThatSuitsItsBuffer(t *testing.T) {
	const gather = `struct peer { size_t used; char in[256]; };
		void f(struct peer *c) { char part[8]; long got = recv(0, part, 8, 0); if (got < 1) return;
			memcpy(c->in + c->used, part, got); c->used += got; if (c->used >= %d && setting()) c->used = 0; }`
	const frame = `static struct { char body[64]; int want, at; } m[1]; void start(void) { int n = byte(); if (n <= %d) m->want = n; }
		void f(void) { m->body[m->at++] = byte(); if (m->at >= m->want) m->at = 0; }`
	wantFaults(t, map[string]string{
		fmt.Sprintf(gather, 4):   "f: no end",
		fmt.Sprintf(gather, 240): "",
		fmt.Sprintf(frame, 250):  "f: no end",
		fmt.Sprintf(frame, 64):   "",
	})
}

func TestItemsThatInputFillsNeedALimit(t *testing.T) {
	const items = "static struct { int address, seen; } peers[16]; static int count; void f(void) { if (count >= 16 && %d) return; %s count++; }"
	const behindPointer = "static void put(char *to, int *at) { if (*at < 10 || %d) to[(*at)++] = byte(); } static int used; void f(void) { put(t, &used); }"
	for _, fill := range []string{"peers[count].address = number();", "memcpy(&peers[count], packet(), 8);"} {
		wantRefused(t, "static struct { int address, seen; } peers[16]; static int count; void f(void) { "+fill+" count++; }")
		wantFaults(t, map[string]string{fmt.Sprintf(items, 1, fill): ""})
	}
	wantRefused(t, fmt.Sprintf(behindPointer, 1))
	wantFaults(t, map[string]string{fmt.Sprintf(behindPointer, 0): ""})
}

func TestTheRangeOfACountIsProvedByInduction(t *testing.T) {
	const list = "static int count; void add(void) { if (count == 10) %s t[count++] = byte(); } void f(void) { " + anyNumber + "if (n < count) t[n] = 0; }"
	wantProved(t, fmt.Sprintf(list, "return;"))
	wantNotProved(t, fmt.Sprintf(list, "setting();"))
	wantNotProved(t, fmt.Sprintf(list, "return;")+"void skip(void) { count += 2; }")
}

func TestALoopOverWhatIsThereIsNoLimitOfItsCount(t *testing.T) {
	wantRefused(t, "static int count; void f(void) { int n = count; for (int i = 0; i < n; i++) setting(); t[count++] = byte(); }")
}

func TestACountThatMayWrapBelowZeroHasNoRange(t *testing.T) {
	wantNotProved(t, "static unsigned n; void undo(void) { n--; } void f(void) { if (n == 10) n = 0; t[n++] = byte(); }")
}

func TestACountWhoseRangeIsOneTooHighIsRefused(t *testing.T) {
	const line = "static int n; void add(void) { if (n == %d) return; t[n++] = byte(); } void f(void) { t[n] = 0; }"
	wantProved(t, fmt.Sprintf(line, 9))
	wantRefused(t, fmt.Sprintf(line, 10))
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

func TestAReadAtAKeptCountNeedsRoomForASecondOne(t *testing.T) {
	const more = "static struct { char data[%d]; int have; } in; void f(void) { in.have += recv(0, in.data + in.have, 64, 0); if (in.have > setting()) in.have = 0; }"
	wantUndecided(t, fmt.Sprintf(more, 128))
	wantRefused(t, fmt.Sprintf(more, 65))
}
