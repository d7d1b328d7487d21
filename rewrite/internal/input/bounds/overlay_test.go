package bounds_test

import (
	"fmt"
	"testing"
)

func TestAPaddedStructOverAPayloadIsUndecided(t *testing.T) {
	const log = `struct entry { int kind; char payload[]; }; struct event { %s level; int code; char key[]; };
		void put(struct entry *e) { struct event *v = (void *)e->payload; v->code = 3; recv(0, e->payload + 8, 8, 0); }
		void f(struct entry *e) { put(e); struct event *v = (void *)e->payload; setting(); for (; setting(); e++) t[((struct event *)e->payload)->code] = 0; }`
	wantUndecided(t, fmt.Sprintf(log, "char"))
	wantRefused(t, fmt.Sprintf(log, "int"))
	wantRefused(t, fmt.Sprintf(log, "char")+"void swap(struct event *v) { v->code = v->code >> 8; }")
}
