package bounds_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/violation"
)

const header = sample.Whole + `# 1 "/usr/include/more.h" 1 3
long recv(int, void *, size_t, int);
int strcmp(const char *, const char *), system(const char *), isalpha(int), isdigit(int);
void abort(void) __attribute__((noreturn));
const unsigned short **__ctype_b_loc(void);
char *strcat(char *, const char *), *strncpy(char *, const char *, size_t), *strchr(const char *, int), *strtok(char *, const char *);
int sprintf(char *, const char *, ...), snprintf(char *, size_t, const char *, ...), sscanf(const char *, const char *, ...), isalnum(int);
size_t strspn(const char *, const char *), strcspn(const char *, const char *);
int strncmp(const char *, const char *, size_t);
size_t strnlen(const char *, size_t), strlcat(char *, const char *, size_t);
char *strcasestr(const char *, const char *), *strdup(const char *);
long recvfrom(int, void *, size_t, int, void *, unsigned *);
struct pollfd { int fd; short events, revents; };
int poll(struct pollfd *, unsigned long, int);
struct iovec { void *iov_base; size_t iov_len; };
long writev(int, const struct iovec *, int);
int *wmemset(int *, int, size_t);
# 1 "sample.c" 2
#pragma flowcc for(recv) fills(2) Peer:untrusted
#pragma flowcc for(recvfrom) fills(2) Peer:untrusted
#pragma return Peer:untrusted
int number(void);
#pragma return Peer:untrusted
unsigned char byte(void);
#pragma return Peer:untrusted
unsigned char *packet(void);
int setting(void);
static char t[10], table[256];
extern char *unsized;
`

// faults describes the errors of a program, each by its function and what it lacks.
func faults(t *testing.T, source string) string {
	t.Helper()
	lacks := [...]string{
		violation.Cleaning: "text", violation.NoTest: "no test", violation.OnePath: "one path", violation.UntrustedLimit: "untrusted limit",
		violation.Counter: "counter", violation.Negative: "negative", violation.Overflows: "reaches", violation.WeakLimit: "weak limit",
		violation.TestWraps: "test wraps", violation.BelowZero: "below zero", violation.MeasuredTooLarge: "measures", violation.MeasuredUnbounded: "no end",
		violation.SizeWraps: "size wraps", violation.PastAllocation: "past allocation",
	}
	var all []string
	for _, v := range analysis.Run(sample.Program(t, header+source)).Violations() {
		if v.Input == nil {
			t.Fatalf("%s\nhas the error %s", source, v.Code)
		}
		text := v.Body.Name() + ": " + lacks[v.Input.Lack]
		if v.Input.Lack == violation.Overflows || v.Input.Lack == violation.MeasuredTooLarge {
			text += fmt.Sprint(" ", v.Input.Most)
		}
		all = append(all, text)
	}
	slices.Sort(all)
	return strings.Join(all, ", ")
}

// wantFaults takes programs, and the faults of each.
func wantFaults(t *testing.T, programs map[string]string) {
	t.Helper()
	for source, want := range programs {
		if got := faults(t, source); got != want {
			t.Errorf("%s\n got %q\nwant %q", source, got, want)
		}
	}
}

// inF makes a function of some statements.
func inF(statements string) string { return "void f(void) { " + statements + " }" }

func TestWhatANumberLacks(t *testing.T) {
	wantFaults(t, map[string]string{
		inF("t[number()] = 0;"):                                                 "f: no test",
		inF("int n = number(); if (n < 10) t[n] = 0;"):                          "f: negative",
		inF("int n = number(); if (n >= 0 && n <= 10) t[n] = 0;"):               "f: reaches 10",
		inF("int n = number(); if (n >= 0 && n < 10) t[n] = 0;"):                "",
		inF("unsigned n = number(), m = number(); if (n < m) t[n] = 0;"):        "f: untrusted limit",
		inF("unsigned n = number(); if (setting() && n > 9) return; t[n] = 0;"): "f: one path",
		inF("int n = number(); for (int i = 0; i < n; i++) t[i] = 0;"):          "f: counter",
	})
}

func TestAnUnsignedTestAgainstANegativeConstantIsNoBound(t *testing.T) {
	wantFaults(t, map[string]string{
		inF("unsigned n = number(); if (n >= -5) return; t[n] = 0;"): "f: no test",
		inF("unsigned n = number(); if (-5 > n) t[n] = 0;"):          "f: no test",
		inF("int n = number(); if (n < 10u) t[n] = 0;"):              "",
	})
}

func TestAProductBoundsItsFactors(t *testing.T) {
	const start = "unsigned w = number(), h = number(); "
	wantFaults(t, map[string]string{
		inF(start + "if (h == 0 || w * h > 100) return; table[w] = 0;"): "",
		inF(start + "if (w == 0 || w * h > 100) return; table[h] = 0;"): "",
		inF(start + "if (h == 0 || w * h > 100) return; t[w] = 0;"):     "f: reaches 100",
	})
}

func TestOperatorsGiveRanges(t *testing.T) {
	wantFaults(t, map[string]string{
		inF("table[byte()] = 0;"):                                          "",
		inF("table[byte() + 1] = 0;"):                                      "f: no test",
		inF("t[number() & 7] = 0;"):                                        "",
		inF("t[number() & 15] = 0;"):                                       "f: no test",
		inF("t[byte() % 10] = 0; t[byte() >> 5] = 0;"):                     "",
		inF("t[number() % 10] = 0;"):                                       "f: negative",
		inF("int n = byte(); if ((n & 0xf8) == 0) t[n] = 0;"):              "",
		inF("int n = byte(); if ((n & 0x78) == 0) t[n] = 0;"):              "f: no test",
		inF("int c = byte(); if (isdigit(c)) t[c - '0'] = 0;"):             "",
		inF("unsigned n = number(); if (n / 4 < 3) t[n] = 0;"):             "f: reaches 11",
		inF("unsigned n = number(); if (n <= 10 && n != 10) t[n] = 0;"):    "",
		inF("int n = number(); if (!((n < 0) | (n > 9))) t[n] = 0;"):       "",
		inF("int n = number(); if ((unsigned char)n < 10) t[n] = 0;"):      "f: no test",
		inF("int n = number(); switch (n) { case 1: case 10: t[n] = 0; }"): "f: reaches 10",
	})
}

func TestCasesAreSplitAtJoins(t *testing.T) {
	const start = "unsigned n = number(); "
	wantFaults(t, map[string]string{
		inF(start + "if (n > 9) n = 9; t[n] = 0;"):                               "",
		inF(start + "if (n > 10) n = 10; t[n] = 0;"):                             "f: reaches 10",
		inF(start + "if (n > 9) n = 10; t[n] = 0;"):                              "f: reaches 10",
		inF(start + "t[n < 10 ? n : 0] = 0;"):                                    "",
		inF(start + "int ok = 0; if (n < 10) ok = 1; if (ok) t[n] = 0;"):         "",
		inF(start + "int ok = 1; if (n < 10) ok = 0; if (ok) t[n] = 0;"):         "f: no test",
		inF(start + "if (n > 9) return; if (setting()) n = number(); t[n] = 0;"): "f: one path",
	})
}

func TestTestsCountAcrossCalls(t *testing.T) {
	const put = "static void put(unsigned n) { t[n] = 0; }"
	wantFaults(t, map[string]string{
		"static int ok(unsigned n) { return n < 10; }" + inF("int n = number(); if (ok(n)) t[n] = 0;"):            "",
		"static int ok(unsigned n) { return n < 11; }" + inF("int n = number(); if (ok(n)) t[n] = 0;"):            "f: reaches 10",
		"static void need(unsigned n) { if (n > 9) abort(); }" + inF("int n = number(); need(n); t[n] = 0;"):      "",
		"static void die(void) { abort(); }" + inF("unsigned n = number(); if (n > 9) die(); t[n] = 0;"):          "",
		"static void cut(unsigned *n) { if (*n > 9) *n = 9; }" + inF("unsigned n = number(); cut(&n); t[n] = 0;"): "",
		put + inF("unsigned n = number(); if (n < 10) put(n);"):                                                   "",
		put + inF("put(number());"):                                         "put: no test",
		put + inF("put(number());") + "void g(void) { put(number() & 7); }": "f: no test",
	})
}

func TestAWriteEndsABound(t *testing.T) {
	const start = "static unsigned n; static void next(void) { n = number(); } static void idle(void) { t[0] = 0; }"
	wantFaults(t, map[string]string{
		start + inF("next(); if (n > 9) return; idle(); t[n] = 0;"):                                   "",
		start + inF("next(); if (n > 9) return; next(); t[n] = 0;"):                                   "f: no test",
		inF("unsigned n; recv(0, &n, 4, 0); if (n > 9) return; t[n] = 0;"):                            "",
		inF("unsigned n; recv(0, &n, 4, 0); if (n > 9) return; recv(0, &n, 4, 0); t[n] = 0;"):         "f: no test",
		inF("unsigned char *p = packet(); if (p[0] > 9) return; p[1] = byte(); t[p[0]] = 0;"):         "",
		inF("unsigned char *p = packet(); if (p[0] > 9) return; p[setting()] = byte(); t[p[0]] = 0;"): "f: no test",
	})
}

func TestAStoreOfAWholeStructEndsTheBoundOfItsMembers(t *testing.T) {
	const start = `struct header { unsigned n; }; struct message { struct header header, spare; };
		static void advance(struct message *m) { %s; }
		void f(void) { struct message *m = (void *)packet(); if (m->header.n > 9) return; advance(m); t[m->header.n] = 0; }`
	wantFaults(t, map[string]string{
		fmt.Sprintf(start, "m->header = m->spare"): "f: no test",
		fmt.Sprintf(start, "m->spare = m->header"): "",
	})
}

func TestCountersMoveTogether(t *testing.T) {
	const walk = "unsigned char in[64], *p = in; int left = recv(0, in, 64, 0); while (left > 0) { int n = *p + 1; %s p += n; left -= n; }"
	wantFaults(t, map[string]string{
		inF("int n = number(); if (n > 10) return; for (int i = 0; i < n; i++) t[i] = 0;"):    "",
		inF("int n = number(); if (n > 10) return; for (int i = 0; i <= n; i++) t[i] = 0;"):   "f: reaches 10",
		inF("int n = number(); if (n > 10) return; for (size_t i = 0; i < n; i++) t[i] = 0;"): "f: negative",
		inF("unsigned n = number(); char *p = t; if (n > 10) return; while (n--) *p++ = 0;"):  "",
		inF(fmt.Sprintf(walk, "if (n > left) return; memset(p, 0, n);")):                      "",
		inF(fmt.Sprintf(walk, "memset(p, 0, n);")):                                            "f: no test",
	})
}

func TestAMemberHasTheBoundOfItsStores(t *testing.T) {
	const use = "static struct { unsigned n; } m; void use(void) { t[m.n] = 0; }"
	wantFaults(t, map[string]string{
		use + inF("unsigned n = number(); if (n < 10) m.n = n;"):                                      "",
		use + inF("unsigned n = number(); if (n < 11) m.n = n;"):                                      "use: reaches 10",
		use + inF("unsigned n = number(); if (n < 10) m.n = n;") + "void g(void) { m.n = number(); }": "use: no test",
		use + "int f(void) { m.n = number(); if (m.n > 9) return -1; return 0; }":                     "",
	})
}

func TestTheSizeOfABufferIsKnown(t *testing.T) {
	const byTwenty = "unsigned n = number(); if (n < 20) "
	wantFaults(t, map[string]string{
		inF("char *p = malloc(10); " + byTwenty + "p[n] = 0;"):                                      "f: reaches 19",
		"static char *p; void g(void) { p = malloc(10); }" + inF(byTwenty+"p[n] = 0;"):              "f: reaches 19",
		inF("struct { char a[10], b[10]; } s; " + byTwenty + "s.a[n] = 0;"):                         "f: reaches 19",
		inF("unsigned n = byte(); memset(malloc(n + 1), 0, n);"):                                    "",
		inF("unsigned n = number(); memset(malloc(number()), 0, n);"):                               "f: no test",
		inF("char in[64]; long got = recv(0, in, 64, 0); int n = byte(); if (n < got) t[n] = 0;"):   "f: reaches 63",
		"void f(char *in, size_t size) { int n = byte(); if (n < recv(0, in, size, 0)) t[n] = 0; }": "f: weak limit",
	})
}

func TestAPointerToBuffersOfSeveralSizesHasNoKnownSize(t *testing.T) {
	const use = "void use(void) { unsigned n = number(); if (n < 20) p[n] = 0; }"
	wantFaults(t, map[string]string{
		"static char *p; void a(void) { p = t; } void b(void) { p = table; }" + use:      "",
		"static char *p; void a(void) { p = table; } void b(void) { p = t; }" + use:      "",
		"static char *p; void a(void) { p = malloc(10); } void b(void) { p = t; }" + use: "use: reaches 19",
	})
}

func TestTheSizeForAWideFunctionCountsElements(t *testing.T) {
	wantFaults(t, map[string]string{
		inF("int wide[10]; unsigned n = number(); if (n <= 10) wmemset(wide, 0, n);"):          "",
		inF("int wide[10]; unsigned n = number(); if (n <= sizeof wide) wmemset(wide, 0, n);"): "f: reaches 160",
	})
}

func TestTextIsCleanWhereItEqualsTrustedText(t *testing.T) {
	const start = "char *p = (char *)packet(); "
	const cleaner = "#pragma flowcc cleans(1) when(return > 0)\nint good(const char *);\n"
	wantFaults(t, map[string]string{
		inF(start + `if (!strcmp(p, "ls")) system(p);`):                       "",
		inF(start + `if (strcmp(p, "ls")) system(p);`):                        "f: text",
		inF(start + `if (!strcmp(p, "ls")) { recv(0, p, 2, 0); system(p); }`): "f: text",
		cleaner + inF(start+"if (good(p) > 0) system(p);"):                    "",
		cleaner + inF(start+"if (good(p) >= 0) system(p);"):                   "f: text",
	})
}

func TestALibraryFunctionMayWriteWhatNoLabelReaches(t *testing.T) {
	const ready = "struct pollfd p; p.revents = 0; %s if (p.revents) t[number()] = 0;"
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(ready, "")):                 "",
		inF(fmt.Sprintf(ready, "poll(&p, 1, -1);")): "f: no test",
	})
}

func TestBytesThatAreCopiedAsTextNeedABoundedCount(t *testing.T) {
	const copies = "unsigned char *p = packet(); unsigned short n = number(); %s strncpy(malloc(n + 1), (char *)p + 2, n);"
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(copies, "")):                           "f: no test",
		inF(fmt.Sprintf(copies, "if (n > setting()) return;")): "",
	})
}

func TestACallbackMayWriteAGlobal(t *testing.T) {
	const hooks = "static unsigned n, done; static void next(void) { n = number(); done = 1; } static void (*hook)(void) = next;"
	wantFaults(t, map[string]string{
		hooks + inF("next(); if (n > 9) return; t[n] = 0;"):             "",
		hooks + inF("next(); if (n > 9) return; hook(); t[n] = 0;"):     "f: no test",
		hooks + inF("done = 0; while (!done) hook(); t[number()] = 0;"): "f: no test",
	})
}

func TestAGotoIntoALoopGetsPastTheTestsBeforeIt(t *testing.T) {
	const loop = "while (setting()) { t[n] = 0; inside: setting(); }"
	wantFaults(t, map[string]string{
		inF(anyNumber + "if (setting()) goto inside; if (n > 9) return; " + loop):                "f: no test",
		inF(anyNumber + "if (n > 9) return; if (setting()) goto inside; " + loop):                "",
		inF(anyNumber + "if (setting()) { if (n < 5) goto inside; } if (n > 9) return; " + loop): "",
		inF(anyNumber + "if (setting()) goto inside; n = 0; " + loop):                            "f: no test",
	})
}

func TestADistanceIsAsUntrustedAsWhatMovedItsPointer(t *testing.T) {
	const skip = "static long skip(char *start) { char *p = start; %s p += n; return p - start; }" + "void f(void) { unsized[skip(unsized)] = 0; }"
	wantFaults(t, map[string]string{
		fmt.Sprintf(skip, anyNumber):                                "f: no test",
		fmt.Sprintf(skip, anyNumber+"if (n > setting()) return 0;"): "",
	})
}

func TestAHopMayStepOverTheEndOfItsLoop(t *testing.T) {
	const hops = `unsigned char in[64], *p = in; long got = recv(0, in, 64, 0); if (got < 0) return; size_t left = got;
		while (left) { unsigned n = *p++; left--; %s p += n; left -= n; }`
	wantProved(t, inF(fmt.Sprintf(hops, "if (left < n) return;")))
	wantRefused(t, inF(fmt.Sprintf(hops, "")))
}

func TestAByteMayBeShiftedIntoTheSign(t *testing.T) {
	const read = "unsigned char *p = packet(); %s n = p[0] << %d | p[1]; if (n < 10) t[n] = 0;"
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(read, "int", 24)):      "f: negative",
		inF(fmt.Sprintf(read, "long", 24)):     "f: negative",
		inF(fmt.Sprintf(read, "int", 23)):      "",
		inF(fmt.Sprintf(read, "unsigned", 24)): "",
	})
}

func TestACounterMayMoveBeforeItsTest(t *testing.T) {
	const loop = "unsigned n = byte(); if (n > %d) return; for (unsigned i = 0;; i++) { if (setting()) i++; if (i >= n) break; t[i] = 0; }"
	wantFaults(t, map[string]string{
		inF(fmt.Sprintf(loop, 10)): "",
		inF(fmt.Sprintf(loop, 11)): "f: reaches 10",
	})
}

func TestTwoCallsOfAPureFunctionGiveOneResult(t *testing.T) {
	const get = "static unsigned get(const unsigned char *p, int size) { unsigned n = 0; while (size--) n = n << 8 | *p++; return n; }"
	const tested = "unsigned char in[8]; recv(0, in, 8, 0); if (get(in, 2) > 9) return; "
	wantFaults(t, map[string]string{
		get + inF(tested+"t[get(in, 2)] = 0;"):                    "",
		get + inF(tested+"t[get(in + 2, 2)] = 0;"):                "f: no test",
		get + inF(tested+"recv(0, in, 8, 0); t[get(in, 2)] = 0;"): "f: no test",
	})
	const mark = "static void mark(unsigned char *p) { p[0] = 128; }"
	for _, write := range []string{"in[0] = 128;", "memset(in, 1, 1);", "mark(in);"} {
		wantFaults(t, map[string]string{get + mark + inF(tested+write+"t[get(in, 2)] = 0;"): "f: no test"})
	}
	const small = "static int is_small(int kind) { return %s; }" +
		"void f(void) { int kind = byte(), n = byte(); if (is_small(kind) && n > 9) return; if (is_small(kind)) t[n] = 0; }"
	wantFaults(t, map[string]string{
		fmt.Sprintf(small, "kind * kind % 7 == 1"): "",
		fmt.Sprintf(small, "kind == setting()"):    "f: one path",
	})
}

func TestWhatTheKernelWritesStaysTrustedInACopy(t *testing.T) {
	const upcall = "struct { unsigned char im_vif, other; } m; recv(0, &m, 2, 0); int i = m.%s; t[i] = 0;"
	wantFaults(t, map[string]string{inF(fmt.Sprintf(upcall, "im_vif")): "", inF(fmt.Sprintf(upcall, "other")): "f: no test"})
}

func TestAShortLoopThatReadsANumberGivesItsBytes(t *testing.T) {
	const get = "static unsigned get(const unsigned char *p, int size) { unsigned n = 0; for (int i = 0; i < size; i++) n = n << 8 | *p++; return n; }"
	const tested = "unsigned char in[8]; recv(0, in, 8, 0); if ((in[0] << 8 | in[1]) > 9) return; "
	wantFaults(t, map[string]string{
		get + inF(tested+"t[get(in, 2)] = 0;"): "",
		get + inF(tested+"t[get(in, 3)] = 0;"): "f: no test",
	})
}
