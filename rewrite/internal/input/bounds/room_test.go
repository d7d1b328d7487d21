package bounds_test

import (
	"fmt"
	"testing"
)

func TestAKeptTextIsJudgedWhereItsPointerIsStored(t *testing.T) {
	const nick = "static char *nick; void use(void) { strcpy(t, nick); } void f(void) { " + aLine + "if (strlen(line) < %d) nick = strdup(line); }"
	wantUndecided(t, fmt.Sprintf(nick, 10))
	wantRefused(t, fmt.Sprintf(nick, 11))
	wantRefused(t, fmt.Sprintf(nick, 10)+`void greet(void) { sprintf(t, "hi %s", nick); }`)
}

func TestANullPointerHasNoText(t *testing.T) {
	const nick = "static char *nick; static char *copy(char *p) { if (strlen(p) > %d) return 0; return strdup(p); }" +
		"void use(void) { strcpy(t, nick); } void f(void) { " + aLine + "nick = copy(line); }"
	wantUndecided(t, fmt.Sprintf(nick, 9))
	wantRefused(t, fmt.Sprintf(nick, 10))
}

func TestOnlyATextOfUnknownLengthIsTakenToLeaveRoom(t *testing.T) {
	wantUndecided(t, `void fill(void) { recv(0, table, 255, 0); } void f(void) { strcat(table, "\n"); }`)
	wantRefused(t, inF(`recv(0, table, 255, 0); strcat(table, "\n");`))
}

func TestADatagramIsTakenToFitIP(t *testing.T) {
	const relay = "static char in[1 << 17], out[1 << 17]; void f(void) { long got = %s; if (got > 0) memcpy(out + 20, in, got); }"
	wantUndecided(t, fmt.Sprintf(relay, "recvfrom(0, in, sizeof in, 0, 0, 0)"))
	wantRefused(t, fmt.Sprintf(relay, "recv(0, in, sizeof in, 0)"))
}

func TestAScanIsTakenToEndAtTheSentinelThatTheProgramHasPut(t *testing.T) {
	const scan = "char line[64]; long got = recv(0, line, 63, 0); if (got < 0) return; line[got] = %d; char *p = line; while (*p != 10) p++;"
	wantUndecided(t, inF(fmt.Sprintf(scan, 10)))
	wantRefused(t, inF(fmt.Sprintf(scan, 0)))
	wantRefused(t, inF(fmt.Sprintf(scan, 0)+"recv(0, table, 63, 0); table[got] = 10;"))
}

func TestAReturnedBufferMayBeFilledByItsOtherName(t *testing.T) {
	wantRefused(t, `static char *empty(void) { table[0] = 0; return table; } void f(void) { char *p = empty(); recv(0, table, 255, 0); strcpy(t, p); }`)
}
