package bounds_test

import "testing"

func TestOneNumberThatLacksOneTestGivesOneError(t *testing.T) {
	const helpers = "static void put(unsigned i) { t[i] = 0; } static int get(unsigned i) { return t[i]; }"
	wantFaults(t, map[string]string{
		helpers + inF(anyNumber+"put(n); get(n);"):                       "put: no test",
		helpers + inF("put(number()); get(number());"):                   "get: no test, put: no test",
		inF(anyNumber + "if (setting()) t[n] = 0; else t[n] = 1;"):       "f: no test",
		inF(anyNumber + "if (setting()) t[n] = 0; else table[n] = 1;"):   "f: no test, f: no test",
		inF(aLine + `strcpy(t, line); strcat(t, "."); strcat(t, line);`): "f: measures 64",
		inF(aLine + `strcpy(t, line); sprintf(t, "%s", line);`):          "f: measures 64, f: measures 64",
	})
}

func TestAPositionThatHopsOutOfItsBufferGivesOneErrorWhereItHops(t *testing.T) {
	const end = "static unsigned char *end(unsigned char *p) { while (*p) p += p[1] + 2; return p; }"
	wantFaults(t, map[string]string{
		end + inF("*end(packet()) = 1; end(packet())[1] = 2;"): "end: no test",
	})
}

func TestAPositionInAMemberThatHasNoTestGivesOneError(t *testing.T) {
	const reply = "static struct { char data[8]; unsigned used; } reply; void put(void) { reply.data[reply.used++] = byte(); }"
	wantFaults(t, map[string]string{
		reply + "void end(void) { reply.data[reply.used] = 0; }": "put: no end",
		reply + "void end(void) { t[reply.used] = 0; }":          "end: no end, put: no end",
	})
}

func TestTheUsesOfOneUntestedMemberGiveOneError(t *testing.T) {
	const session = "static struct { unsigned slot; char *name; } s[1]; void start(void) { s->slot = number(); } void put(void) { t[s->slot] = 0; }"
	wantFaults(t, map[string]string{
		session + "int get(void) { return t[s->slot]; }":     "put: no test",
		session + "int get(void) { return table[s->slot]; }": "get: no test, put: no test",
	})
}

func TestTheZeroAfterACopyIsNoSecondError(t *testing.T) {
	wantFaults(t, map[string]string{inF("unsigned char *p = packet(); int n = p[0] << 8 | p[1]; memcpy(t, table, n & 255); t[n & 255] = 0;"): "f: no test"})
}
