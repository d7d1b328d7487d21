package bounds_test

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/violation"
)

const (
	anyNumber = "unsigned n = number(); "
	aLine     = `char line[64] = ""; long got = recv(0, line, 63, 0); `
)

func TestALimitCountsByItsValue(t *testing.T) {
	const byMember = "struct limits { unsigned most; }; static struct limits all = { %d }; void f(void) { " + anyNumber + "if (n < all.most) t[n] = 0; }"
	const twoGlobals = "static struct { unsigned most; } a, b; void set(void) { a.most = 10; } void f(void) { " + anyNumber + "if (n < a.most) t[n] = 0; }"
	wantFaults(t, map[string]string{
		"void f(size_t other) { " + anyNumber + "if (n < other) t[n] = 0; }":                                                      "f: weak limit",
		"void f(size_t other) { " + anyNumber + "if (n < other) unsized[n] = 0; }":                                                "",
		"void f(unsigned char most) { " + anyNumber + "if (n <= most) table[n] = 0; }":                                            "",
		inF(anyNumber + "if (n > 2147483647) return; t[n] = 0;"):                                                                  "f: weak limit",
		inF(anyNumber + "if (n > 3) return; t[1 << n] = 0;"):                                                                      "",
		inF(anyNumber + "if (n > 4) return; t[1 << n] = 0;"):                                                                      "f: reaches 16",
		twoGlobals + "void g(void) { b.most = 20; }":                                                                              "",
		twoGlobals + "void g(void) { b.most = 20; a = b; }":                                                                       "f: reaches 19",
		fmt.Sprintf(byMember, 10):                                                                                                 "",
		fmt.Sprintf(byMember, 11):                                                                                                 "f: reaches 10",
		"static int count; void add(void) { if (count < 10) count++; }" + inF(anyNumber+"if (n < count) t[n] = 0;"):               "",
		"static int count; void add(void) { if (count < 11) count++; }" + inF(anyNumber+"if (n < count) t[n] = 0;"):               "f: reaches 10",
		"static void use(char *p) { p[0] = 0; p[40] = 0; }" + inF(anyNumber+"if (n < 10) use(t + n);"):                            "use: reaches 49",
		"struct __attribute__((packed)) h { char a; int b; };" + inF(anyNumber+"if (n <= 5) memset(t + n, 0, sizeof(struct h));"): "",
	})
}

func TestArithmeticIsThatOfC(t *testing.T) {
	wantFaults(t, map[string]string{
		inF(anyNumber + "if (n + 4 > 10) return; memset(t, 0, n);"):                                       "f: test wraps",
		inF(anyNumber + "if (n + 4 < n || n + 4 > 10) return; memset(t, 0, n);"):                          "",
		inF(anyNumber + "if (n + 4ul > 10) return; memset(t, 0, n);"):                                     "",
		inF(anyNumber + "long got = recv(0, t, 10, 0); if (n <= got - 2ul) memset(t, 0, n);"):             "f: test wraps",
		inF("int x = number(); if (x > 9) return; t[(unsigned char)x] = 0;"):                              "f: reaches 255",
		inF("int x = number(); if (x < 0 || x > 9) return; t[(unsigned char)x] = 0;"):                     "",
		inF("unsigned char *p = packet(); short h = 0; while (*p) h = h * 31 + *p++; table[h % 64] = 0;"): "f: negative",
		inF("unsigned left = 9 - (byte() & 7); if (left >= 4) memset(t, 0, left - 4);"):                   "",
		inF("memset(t, 0, 10 - byte());"):                                                                 "f: below zero",
		inF("int a = byte(); signed char b = byte(); if (a + b < 10) t[a] = 0;"):                          "f: reaches 137",
		inF(anyNumber + "memset(malloc(n + 1), 0, n);"):                                                   "f: size wraps",
		inF(anyNumber + "memset(malloc(n + 1ul), 0, n);"):                                                 "",
		inF(anyNumber + "if (n > 99) return; memset(malloc(n + 1), 0, n);"):                               "",
		inF("int n = number(); memset(malloc(n + 1), 0, n);"):                                             "f: size wraps",
		inF(anyNumber + "char *p = malloc(n); p[n] = 0;"):                                                 "f: past allocation",
	})
}

func TestAMeasuredNumberMustFit(t *testing.T) {
	wantFaults(t, map[string]string{
		inF(aLine + "if (got > 0) memcpy(t, line, got);"):                                                 "f: measures 63",
		inF(aLine + "if (got > 0) memcpy(unsized, line, got);"):                                           "",
		inF(aLine + "struct { int a, b; } s; if (got > 0) memcpy(&s.a, line, got);"):                      "f: measures 63",
		inF(aLine + "line[got] = 0;"):                                                                     "f: negative",
		inF(aLine + "if (got != -1) line[got] = 0;"):                                                      "",
		inF(aLine + "memcpy(t, line, strlen(line));"):                                                     "f: measures 63",
		inF(aLine + "char *p = strchr(line, 32); if (p) memcpy(t, line, p - line);"):                      "f: measures 62",
		inF(aLine + "char *p = strchr(line, 32); if (p) *p = 0;"):                                         "",
		inF(aLine + "char *p = line, *to = t; while (*p) *to++ = *p++;"):                                  "f: measures 62",
		inF(aLine + "char *p = line, *to = table; while (*p) *to++ = *p++;"):                              "",
		inF(aLine + "char *p = line; while (*p != 32) p++;"):                                              "f: no end",
		inF("int used = 0; for (;;) { int c = byte(); if (c == 10) used = 0; else t[used++] = c; }"):      "f: no end",
		inF("int used = 0, c; while ((c = byte()) != 10) if (used < 9) t[used++] = c; t[used] = 0;"):      "",
		inF("int used = 0, c; while ((c = byte()) != 10) if (used < 10) t[used++] = c; t[used] = 0;"):     "f: reaches 10",
		"static int used; void f(void) { t[used++] = byte(); }":                                           "f: no end",
		"static int used; void f(void) { if (used < 10) t[used++] = byte(); }":                            "",
		"static void put(long n) { memset(t, 0, n); }" + inF(aLine+"if (got > 0 && got <= 10) put(got);"): "",
		"static void put(long n) { memset(t, 0, n); }" + inF(aLine+"if (got > 0) put(got);"):              "put: measures 63",
	})
}

func TestWhatIsMeasuredFromTextStaysInIt(t *testing.T) {
	const sum = "static void sum(const unsigned char *p, size_t n) { for (; n >= 4; n -= 4) p += 4; switch (n) { case 3: t[0] = p[%d]; case 2: t[1] = p[1]; } }"
	const measure = "static struct m { size_t n; } m; static void measure(struct m *to, const char *p) { to->n = strlen(p); }"
	wantFaults(t, map[string]string{
		inF(aLine + `char *p = strcasestr(line, "key="); if (p) t[0] = p[4];`):            "",
		inF(aLine + `char *p = strcasestr(line, "key="); if (p) p[5] = 0;`):               "f: measures 64",
		inF(aLine + "for (unsigned char *p = (void *)line; *p; p++) t[0] = *p;"):          "",
		inF(aLine + `line[strcspn(line, " ") - 1] = 0;`):                                  "f: below zero",
		inF(aLine + "char *p = strchr(line, 32); if (p) memset(table, 0, p - line - 1);"): "f: below zero",
		fmt.Sprintf(sum, 2) + inF(aLine+"sum((void *)line, strlen(line));"):               "",
		fmt.Sprintf(sum, 4) + inF(aLine+"sum((void *)line, strlen(line));"):               "sum: reaches 64",
		measure + inF(aLine+"measure(&m, line); if (m.n < 10) strcpy(t, line);"):          "",
		measure + inF(aLine+"measure(&m, line); if (m.n < 11) strcpy(t, line);"):          "f: reaches 11",
	})
}

func TestAMeasureIsFoundBehindAPointer(t *testing.T) {
	const escape = "for (char *s = line; *s; s++) { if (*s == 34) *to++ = 92; *to++ = *s; }"
	const end = "static void end(char *p) { *p = 0; } static char *after(char *p, long n) { return p + n; }"
	wantFaults(t, map[string]string{
		inF(aLine + "char out[126], *to = out;" + escape):                           "",
		inF(aLine + "char out[100], *to = out;" + escape):                           "f: measures 123",
		end + inF(aLine+"if (got > 0) { end(line + got); *after(line, got) = 0; }"): "",
		end + inF(aLine+"if (got > 0) end(t + got);"):                               "end: measures 63",
		end + inF(aLine+"if (got > 0) *after(t, got) = 0;"):                         "f: measures 63",
		inF(aLine + "if (got > 0) memcpy(__builtin_alloca(16), line, got);"):        "f: measures 63",
	})
}

func TestTheSenderDecidesHowManyPartsThereAre(t *testing.T) {
	const words = `int n = 0; for (char *w = strtok(line, " "); w%s; w = strtok(0, " ")) t[n++] = 1;`
	const labels = "unsigned char *p = packet(); size_t used = 0; for (unsigned n; (n = *p) && n < 9; used += n) { %s memset(table + used, 0, n); p = packet(); }"
	const nested = "int depth = 0; for (char *s = line; *s; s++) if (*s == 40) { %s t[depth++] = 1; } else if (depth) depth--;"
	wantFaults(t, map[string]string{
		inF(aLine + fmt.Sprintf(words, "")):                          "f: measures 33",
		inF(aLine + fmt.Sprintf(words, " && n < 10")):                "",
		inF(fmt.Sprintf(labels, "")):                                 "f: no end",
		inF(fmt.Sprintf(labels, "if (used + n > 256) return;")):      "",
		inF(aLine + fmt.Sprintf(nested, "")):                         "f: no end",
		inF(aLine + fmt.Sprintf(nested, "if (depth == 10) return;")): "",
	})
}

func TestATestOfTextTellsOfItsLength(t *testing.T) {
	const key = `char *p = strchr(line, 32); if (p && strncmp(p, " key=", 5) == 0) p[%d] = 0;`
	const words = `char parts[%d]; int n = 0; for (char *w = strtok(line, " "); w; w = strtok(0, " ")) parts[n++] = 1;`
	wantFaults(t, map[string]string{
		inF(aLine + fmt.Sprintf(key, 5)):                             "",
		inF(aLine + fmt.Sprintf(key, 6)):                             "f: measures 64",
		inF(aLine + "if (strnlen(line, 10) != 10) strcpy(t, line);"): "",
		inF(aLine + "if (strnlen(line, 11) < 11) strcpy(t, line);"):  "f: measures 11",
		inF(aLine + "if (strnlen(line, 9) < 10) strcpy(t, line);"):   "f: measures 64",
		inF(aLine + fmt.Sprintf(words, 33)):                          "",
		inF(aLine + fmt.Sprintf(words, 31)):                          "f: measures 33",
	})
}

func TestARemainderTellsOfItsQuotient(t *testing.T) {
	wantFaults(t, map[string]string{
		inF("int n = byte(); if (n <= 80 && n % 8) t[n / 8] = 0;"):  "",
		inF("int n = byte(); if (n <= 80 && n & 7) t[n >> 3] = 0;"): "",
		inF("int n = byte(); if (n <= 81 && n % 8) t[n / 8] = 0;"):  "f: reaches 10",
	})
}

func TestAMaskCountsByItsBits(t *testing.T) {
	wantFaults(t, map[string]string{inF("t[byte() & ~0xf8] = 0;"): "", inF("t[byte() & ~0xf0] = 0;"): "f: no test"})
}

func TestAPointerThatIsOnlyPrintedIsNotUsed(t *testing.T) {
	wantFaults(t, map[string]string{inF(`printf("%p", t + number());`): "", inF(`printf("%s", t + number());`): "f: no test"})
}

func TestAHelperThatManyCallsOverrunLacksTheTest(t *testing.T) {
	const helper = "static void put(unsigned n) { t[n] = 0; }"
	wantFaults(t, map[string]string{
		helper + inF("put(1);"+strings.Repeat("put(number());", 2)): "f: no test, f: no test",
		helper + inF("put(1);"+strings.Repeat("put(number());", 6)): "put: no test",
	})
}

func TestTextMustFit(t *testing.T) {
	wantFaults(t, map[string]string{
		inF(aLine + "strcpy(t, line);"):                                            "f: measures 64",
		inF(aLine + "strcpy(table, line); strcpy(unsized, line);"):                 "",
		inF(aLine + "if (strlen(line) < 10) strcpy(t, line);"):                     "",
		inF(aLine + "if (strlen(line) <= 10) strcpy(t, line);"):                    "f: reaches 11",
		inF(aLine + "line[9] = 0; strcpy(t, line);"):                               "",
		inF(aLine + `if (strlen(line) < 8) { strcpy(t, "ab"); strcat(t, line); }`): "",
		inF(aLine + `if (strlen(line) < 9) { strcpy(t, "ab"); strcat(t, line); }`): "f: reaches 11",
		inF(aLine + `sprintf(t, "<%.7s>", line);`):                                 "",
		inF(aLine + `sprintf(t, "<%.8s>", line);`):                                 "f: measures 11",
		inF(aLine + `sscanf(line, "%*d %10s", t);`):                                "f: measures 11",
		inF(aLine + `strtok(line, " "); strcpy(table, strtok(0, " "));`):           "",
		inF(aLine + "strcpy(malloc(strlen(line)), line);"):                         "f: past allocation",
		inF(aLine + "strcpy(malloc(strlen(line) + 1), line);"):                     "",
		inF("strcpy(table, (char *)packet());"):                                    "f: no end",
		inF(`printf("%.*s", number(), table);`):                                    "f: no test",
	})
}

func TestTextOfLettersAndDigitsIsTrusted(t *testing.T) {
	const helper = "static int ok(const char *p) { %s }"
	use := inF(aLine + "if (ok(line)) system(line);")
	wantFaults(t, map[string]string{
		inF(aLine + `if (line[strspn(line, "abc")] == 0) system(line);`):                                         "",
		inF(aLine + `if (line[strspn(line, "abc;")] == 0) system(line);`):                                        "f: text",
		inF(aLine + "for (char *p = line; *p; p++) if (!isalnum(*p)) return; system(line);"):                     "",
		inF(aLine + "for (char *p = line; *p; p += 2) if (!isalnum(*p)) return; system(line);"):                  "f: measures 64, f: text",
		inF(aLine + "for (char *p = line; *p; p++) if (!isalnum(*p)) break; system(line);"):                      "f: text",
		fmt.Sprintf(helper, "while (isalnum((unsigned char)*p) || *p == '_') p++; return *p == 0;") + use:        "",
		fmt.Sprintf(helper, "while (isalnum((unsigned char)*p) || *p == ';') p++; return *p == 0;") + use:        "f: text",
		fmt.Sprintf(helper, "for (int i = 0; i < strlen(p); i++) if (!isalnum(p[i])) return 0; return 1;") + use: "",
		fmt.Sprintf(helper, "for (int i = 1; i < strlen(p); i++) if (!isalnum(p[i])) return 0; return 1;") + use: "f: text",
	})
}

func TestAMemberOfAnArrayIsTestedAfterItsStore(t *testing.T) {
	const source = `static struct { unsigned kind; } parts[4]; void use(int i) { t[parts[i].kind] = 0; }
		int f(void) { for (int i = 0; i < 4; i++) { parts[i].kind = number(); if (parts[i].kind > %d) return 0; } return 1; }`
	wantFaults(t, map[string]string{fmt.Sprintf(source, 9): "", fmt.Sprintf(source, 10): "use: reaches 10"})
	const masked = `static struct { int kind; } part; void use(void) { t[part.kind] = 0; }
		int f(void) { int n = number(); if (n < 0 || n > 15) return 0; part.kind = n; if (part.kind > %d) return 0; return 1; }`
	wantFaults(t, map[string]string{fmt.Sprintf(masked, 9): "", fmt.Sprintf(masked, 10): "use: reaches 10"})
}

func TestOptionalFieldsNeedNoSearch(t *testing.T) {
	fields := "unsigned m = 0;" + strings.Repeat("if (setting()) m += byte() & 1;", 40)
	wantFaults(t, map[string]string{inF(fields + "if (setting()) m = number(); table[m] = 0;"): "f: one path"})
	if found := doubts(t, inF(fields+"table[m] = 0;")); found != nil {
		t.Errorf("got the doubts %v", found)
	}
}

func doubts(t *testing.T, source string) (all []violation.Doubt) {
	t.Helper()
	result := analysis.Run(sample.Program(t, header+source))
	if len(result.Violations()) > 0 {
		t.Errorf("%s\nhas the faults %q", source, faults(t, source))
	}
	for _, u := range result.Numbers.Undecided {
		all = append(all, u.Doubt)
	}
	return all
}

func TestAGuessLeavesAUseUndecided(t *testing.T) {
	for source, want := range map[string]violation.Doubt{
		"void f(size_t used) { table[used + byte()] = 0; }":                                            violation.OwnNumber,
		"static int used; void f(void) { t[used++] = byte(); if (used > setting()) used = 0; }":        violation.KeptCount,
		"void f(size_t size) { recv(0, t, 10, 0); " + anyNumber + "if (n < size) table[0] = t[n]; }":   violation.OwnPacket,
		inF(anyNumber + "char *p = malloc(n * 2ul * setting()); p[n] = 0;"):                            violation.SizedFromIt,
		inF("unsigned w = number(), h = number(); if (w * h <= 100) table[w] = 0;"):                    violation.Likely,
		"void f(int used) { int n = byte(); if (used + n < 10) t[n] = 0; }":                            violation.Likely,
		"extern char outside[];" + inF("outside[byte()] = 0;"):                                         violation.SmallRange,
		inF("struct { int a, b; } s; long got = recv(0, t, 8, 0); if (got > 0) memcpy(&s.a, t, got);"): violation.RestOfStruct,
	} {
		if found := doubts(t, source); len(found) != 1 || found[0] != want {
			t.Errorf("%s\n got the doubts %v\nwant %v", source, found, want)
		}
	}
}

// wantProved takes programs in which no use is refused or undecided.
func wantProved(t *testing.T, programs ...string) {
	t.Helper()
	for _, source := range programs {
		if found := doubts(t, source); found != nil {
			t.Errorf("%s\nhas the doubts %v", source, found)
		}
	}
}

// wantNotProved takes a program in which some use is refused or undecided.
func wantNotProved(t *testing.T, source string) {
	t.Helper()
	if faults(t, source) == "" && doubts(t, source) == nil {
		t.Errorf("%s\nis proved", source)
	}
}

// wantUndecided takes a program in which no use is refused, and some use is undecided.
func wantUndecided(t *testing.T, source string) {
	t.Helper()
	if doubts(t, source) == nil {
		t.Errorf("%s\nis proved", source)
	}
}

// wantRefused takes a program that has some fault.
func wantRefused(t *testing.T, source string) {
	t.Helper()
	if faults(t, source) == "" {
		t.Errorf("%s\npasses", source)
	}
}

func TestACounterThatStartsBelowItsLimitStopsThere(t *testing.T) {
	const upToTen = anyNumber + "if (n > 10) return; char *p = t; "
	wantProved(t,
		inF(upToTen+"while (n--) *p++ = 0;"),
		inF(upToTen+"for (unsigned i = 0; i != n; i++) t[i] = 0;"),
		inF(upToTen+"for (char *end = t + n; p != end; p++) *p = 0;"),
		inF(upToTen+"if (n == 0) return; do *p++ = 0; while (--n);"),
	)
	for _, loop := range []string{
		"do *p++ = 0; while (--n);",
		"for (unsigned i = 5; i != n; i++) t[i] = 0;",
		"for (unsigned i = 0; i != n; i += 2) t[i] = 0;",
		"for (unsigned i = 0;; i++) { if (setting()) continue; if (i == n) break; t[i] = 0; }",
	} {
		wantNotProved(t, inF(upToTen+loop))
	}
}

func TestAnIndexBelowTheSettingThatSizedItsArrayIsProved(t *testing.T) {
	const program = "static unsigned count; static int *all; void start(void) { count = number(); all = malloc(%s); }" +
		"void f(void) { for (unsigned i = 0; %s; i++) all[i] = 0; }"
	wantProved(t, fmt.Sprintf(program, "count * sizeof *all", "i < count"))
	for size, test := range map[string]string{"count * sizeof *all": "i <= count", "count": "i < count", "count / 2 * sizeof *all": "i < count"} {
		wantUndecided(t, fmt.Sprintf(program, size, test))
	}
}

func TestASizeThatMayNotBeThatOfItsBufferProvesNothing(t *testing.T) {
	const program = "static unsigned size; static char *data; void use(void) { memset(data, 0, size); } void start(void) { size = number(); %s }"
	wantProved(t, fmt.Sprintf(program, "data = malloc(size + 1ul);"), fmt.Sprintf(program, "data = size ? malloc(size) : 0;"))
	for _, allocation := range []string{
		"data = malloc(size + 1);",
		"data = malloc(size * 4);",
		"data = malloc((unsigned char)size);",
		"data = malloc(size); data += 8;",
		"data = malloc(size); if (!data) data = t;",
		"data = malloc(size); } void again(void) { size = number();",
	} {
		wantNotProved(t, fmt.Sprintf(program, allocation))
	}
	const blobs = "struct blob { unsigned size; char *data; }; void fill(struct blob *b) { b->size = number(); b->data = malloc(b->size); }" +
		"void clear(struct blob *a, struct blob *b) { memset(a->data, 0, %s->size); }" +
		"void f(void) { struct blob a, b; fill(&a); fill(&b); clear(&a, &b); }"
	wantNotProved(t, fmt.Sprintf(blobs, "b"))
	wantProved(t, fmt.Sprintf(blobs, "a"))
}

func TestAScanStaysInItsText(t *testing.T) {
	wantProved(t, inF(aLine+"char *p = line; unsigned char c; while ((c = (unsigned char)*p++)) table[c] = 0;"))
	wantFaults(t, map[string]string{
		inF(aLine + "char *p = line, *to = t; unsigned char c; while ((c = (unsigned char)*p++)) *to++ = c;"): "f: measures 62",
	})
}

func TestTheLastArrayOfAPacketGoesOnToTheEndOfItsBytes(t *testing.T) {
	const program = "struct message { int kind; char options[40]; }; %s void f(void) { struct message *m = (void *)%s; " +
		anyNumber + "if (n < %d) m->options[n] = 0; }"
	for _, bytes := range []string{"unsized", "table"} {
		if found := doubts(t, fmt.Sprintf(program, "", bytes, 252)); len(found) != 1 || found[0] != violation.RestOfStruct {
			t.Errorf("over %s: got the doubts %v", bytes, found)
		}
	}
	wantFaults(t, map[string]string{
		fmt.Sprintf(program, "", "table", 253):                                                                                  "f: reaches 252",
		fmt.Sprintf(program, "struct message own = { 1 };", "unsized", 252):                                                     "f: reaches 251",
		fmt.Sprintf(program, "struct message *made(void) { struct message *m = malloc(sizeof *m); return m; }", "unsized", 252): "f: reaches 251",
	})
}

func TestTextIsNoShorterThanWhatWasPrintedAndAppended(t *testing.T) {
	const last = aLine + `char reply[64]; snprintf(reply, 64, %q, line); while (setting()) strlcat(reply, line, 64); reply[strlen(reply) - 1] = 0;`
	wantProved(t, inF(fmt.Sprintf(last, "<%s")))
	wantUndecided(t, inF(fmt.Sprintf(last, "%s")))
	wantFaults(t, map[string]string{
		"static char kept[64];" + inF(`recv(0, kept, 63, 0); strlcat(kept, "!", 64); system(kept);`): "f: text",
	})
}

func TestARemainderIsBelowTheSettingThatSizedItsArray(t *testing.T) {
	const program = "static unsigned count; static char *all; void start(void) { count = number(); all = malloc(count); }" +
		"void f(void) { all[(unsigned)number() %% count + %d] = 0; }"
	wantProved(t, fmt.Sprintf(program, 0))
	wantUndecided(t, fmt.Sprintf(program, 1))
}

func TestAHelperMeasuresInputOnlyInTheCallsThatGiveItSome(t *testing.T) {
	const count = "static int count(const char *p) { int n = 0; while (*p++) n++; return n; } const char *own(void);" +
		"void g(void) { " + aLine + "count(line); }"
	wantFaults(t, map[string]string{
		count + inF("t[count(own())] = 0;"):      "",
		count + inF(aLine+"t[count(line)] = 0;"): "f: measures 63",
	})
}

func TestAPointerThatHelpersMoveIsMeasured(t *testing.T) {
	const helpers = "static void skip(char **p, char *end) { int n = 0; while (*p + n < end && (*p)[n] != ' ') n++; *p += n; }" +
		"static void mark(char **p) { **p = 0; }"
	const skipped = "char in[8], *p = in; recv(0, in, 8, 0); skip(&p, in + 8); "
	wantRefused(t, helpers+inF(skipped+"mark(&p);"))
	wantFaults(t, map[string]string{helpers + inF(skipped+"if (p < in + 8) mark(&p);"): ""})
}

func TestAByteThatIsNotZeroMayBeTheLastOfItsPacket(t *testing.T) {
	const label = "unsigned char in[64]; recv(0, in, 64, 0); unsigned n = in[0]; %s for (unsigned i = 1; i <= n; i++) if (in[i] == 0) return;"
	wantProved(t, inF(fmt.Sprintf(label, "if (n > 63) return;")))
	wantRefused(t, inF(fmt.Sprintf(label, "")))
}

func TestTheLengthOfAWholeDatagramMayExceedItsBuffer(t *testing.T) {
	const copied = "char in[10]; long got = recv(0, in, 10, %d); if (got > 0) memset(t, 0, got);"
	wantProved(t, inF(fmt.Sprintf(copied, 0)))
	wantRefused(t, inF(fmt.Sprintf(copied, 0x20)))
}

func TestHexDigitsOfAByteHaveAKnownLength(t *testing.T) {
	const dump = `unsigned char *in = packet(); int n = byte(); char *p = t; for (int i = 0; i < n && i < %d; i++) p += sprintf(p, "%%02x", in[i]);`
	wantFaults(t, map[string]string{inF(fmt.Sprintf(dump, 4)): ""})
	wantRefused(t, inF(fmt.Sprintf(dump, 5)))
}

func TestACounterIsTheSendersOnlyWhereItsLimitIs(t *testing.T) {
	const clear = "static void clear(char *p, int n) { for (int i = 0; i < n; i++) p[i] = 0; }" +
		"void f(unsigned short own) { " + aLine + "clear(table, got); clear(t, %s); }"
	wantFaults(t, map[string]string{fmt.Sprintf(clear, "own"): "", fmt.Sprintf(clear, "got"): "clear: reaches 62"})
}

func TestAWrapperOfMallocMayExtendALastArray(t *testing.T) {
	const entry = "struct entry { int kind; char name[8]; }; static void *make(size_t n) { return malloc(n); }" +
		"void f(void) { " + aLine + "struct entry *e = make(4 + strlen(line) + %d); strcpy(e->name, line); }"
	wantFaults(t, map[string]string{fmt.Sprintf(entry, 1): "", fmt.Sprintf(entry, 0): "f: past allocation"})
}

func TestACaseNeedsAValueThatItsCallerCanPass(t *testing.T) {
	const put = "static void put(int kind, unsigned n) { if (kind == 3 || n < 10) t[n] = 0; } void f(void) { put(setting() ? 1 : %d, number()); }"
	wantFaults(t, map[string]string{fmt.Sprintf(put, 2): ""})
	wantRefused(t, fmt.Sprintf(put, 3))
}

func TestALoopUpToWhereAnotherHasStoppedIsTheSenders(t *testing.T) {
	const word = aLine + "int n = 0; while (line[n] && line[n] != 32) n++; if (n > %d) return; for (int i = 0; i < n; i++) t[i] = line[i];"
	const end = "static char *end(char *p) { while (*p) p++; return p; } void f(void) { " + aLine +
		"char *e = end(line), *to = t; if (e - line > %d) return; for (char *p = line; p < e; p++) *to++ = *p; }"
	wantFaults(t, map[string]string{inF(fmt.Sprintf(word, 10)): "", fmt.Sprintf(end, 10): ""})
	wantRefused(t, inF(fmt.Sprintf(word, 11)))
	wantRefused(t, fmt.Sprintf(end, 11))
}

func TestANegativeChoiceMayBeALargeUnsignedNumber(t *testing.T) {
	wantRefused(t, inF("unsigned k = setting() ? -1 : 2; if (k > 5) t[byte()] = 0;"))
	const put = "static void put(%s k) { if (k == %s) t[byte()] = 0; } void f(void) { put(-1); }"
	wantRefused(t, fmt.Sprintf(put, "unsigned char", "255"))
	wantRefused(t, "static void put(signed char k) { if (k < 0) t[byte()] = 0; } void f(void) { put(200); }")
	wantRefused(t, fmt.Sprintf(put, "unsigned", "4294967295u"))
}

func TestWhatAFunctionPassesToItselfIsJudged(t *testing.T) {
	const follow = "static void follow(char *p, unsigned at) { p[at] = 0; unsigned next = number(); if (%s) follow(p, next); } void f(void) { follow(t, 0); }"
	wantProved(t, fmt.Sprintf(follow, "next < 10"))
	wantRefused(t, fmt.Sprintf(follow, "setting()"))
}

func TestTheCountOfSscanfIsMeasured(t *testing.T) {
	const word = aLine + `int n; sscanf(line, "%%*s%%n", &n); if (n <= %d) memset(t, 0, n);`
	wantFaults(t, map[string]string{inF(fmt.Sprintf(word, 10)): ""})
	wantRefused(t, inF(fmt.Sprintf(word, 11)))
}

func TestEachBufferOfAVectorMustHoldItsLength(t *testing.T) {
	const two = anyNumber + `if (n > %d) return; struct iovec parts[2];
		parts[0].iov_base = table; parts[0].iov_len = n; parts[1].iov_base = t; parts[1].iov_len = n; writev(1, parts, 2);`
	wantFaults(t, map[string]string{inF(fmt.Sprintf(two, 10)): "", inF(fmt.Sprintf(two, 11)): "f: reaches 11"})
}

func TestANumberThatEqualsOneOfTheProgramsOwnIsUndecided(t *testing.T) {
	const test = "void f(unsigned own) { " + anyNumber + "if (n %s own) memset(t, 0, n); }"
	wantUndecided(t, fmt.Sprintf(test, "=="))
	wantRefused(t, fmt.Sprintf(test, "<="))
}

func TestTheLengthOfAVectorIsFollowedThroughJoinsAndRounds(t *testing.T) {
	const start = "struct iovec part = {t, 1}; "
	for _, use := range []string{
		anyNumber + "if (setting() && n <= %d) part.iov_len = n; writev(1, &part, 1);",
		"for (;;) { writev(1, &part, 1); " + anyNumber + "if (n > %d) return; part.iov_len = n; }",
	} {
		wantProved(t, inF(start+fmt.Sprintf(use, 10)))
		wantRefused(t, inF(start+fmt.Sprintf(use, 11)))
	}
}
