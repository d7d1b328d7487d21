package bounds_test

import (
	"fmt"
	"testing"
)

func TestAKeptPacketHasRoomForTheLengthThatItWasAllocatedFrom(t *testing.T) {
	const keep = `struct head { int kind; unsigned short length; }; struct message { struct head h; char data[]; }; static struct message *kept;
		void use(void) { unsigned n = number(); if (n < kept->h.length) kept->data[n] = 0; }
		void f(void) { char in[512]; recv(0, in, 512, 0); struct message *m = (void *)in; if (m->h.length > 500) return;
			kept = malloc(%s); memcpy(kept, m, 8); }`
	wantUndecided(t, fmt.Sprintf(keep, "m->h.length + 8"))
	wantRefused(t, fmt.Sprintf(keep, "setting()"))
}

func TestASwappedSizeIsNoSizeForItsRawNumber(t *testing.T) {
	const raw = "int abs(int); static int size; static char *data; void use(void) { memset(data, 0, size); }"
	wantRefused(t, raw+inF("size = number(); data = malloc(abs(size) / 256);"))
}
