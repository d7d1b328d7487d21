package bounds_test

// This file has programs for which a guess is wrong. They show that it errs as its comment says. Some faults are
// hidden by a second guess too. When a firm rule gives a program the right verdict, it moves to the other tests.

import (
	"strings"
	"testing"
)

func TestAWrongGuessHidesAFault(t *testing.T) {
	const n = "unsigned n = number(); "
	const member = "static struct { unsigned n; char *data; } m; void use(void) { memset(t, 0, m.n); }"
	for name, source := range map[string]string{
		"IsKernelLength":       inF("struct { int rta_len; } h; recv(0, &h, 4, 0); t[h.rta_len] = 0;"),
		"isLibraryTable":       inF("t[0] = (*__ctype_b_loc())[number()];"),
		"RangeOf":              inF("enum { A = -1, B } e; recv(0, &e, 4, 0); if (e < 10) t[e] = 0;"),
		"TrustedRange":         "void f(unsigned short limit) { " + n + "if (n <= limit) t[n] = 0; }",
		"operator":             inF(n + "if (n + 4 > 10) return; memset(t, 0, n);"),
		"survivesNarrowing":    inF("int length = byte(); if (length > 9) return; unsigned char n = length - 4; memset(t, 0, n);"),
		"Apply":                inF("t[byte() % 10 / setting()] = 0;"),
		"ProductBoundsFactors": inF("unsigned w = number(), h = number(); if (w * h > 100) return; table[w] = 0;"),
		"OperandBoundsResult":  inF("int x = number(); if (x > 9) return; t[(unsigned char)x] = 0;"),
		"partsAreNotNegative":  inF("int a = byte(); signed char b = byte(); if (a + b > 9) return; t[a] = 0;"),
		"isHash":               inF("unsigned char *p = packet(); short h = 0; while (*p) h = h * 31 + *p++; table[h % 64] = 0;"),
		"subtractedIn":         inF("memset(t, 0, 10 - byte());"),
		"BoundOf":              "void f(size_t other) { " + n + "if (n < other) t[n] = 0; }",
		"hasLowerLimit":        inF("int n = number(); if (n < setting() - 5 || n > 9) return; t[n] = 0;"),
		"BelowUnsignedLimit":   "void f(size_t used) { " + n + "if (n <= 10 - used) memset(t + used, 0, n); }",
		"boundByOperands":      inF(n + "if (n > 20) return; t[1 << n] = 0;"),
		"WithoutBelieved":      "void f(size_t used) { table[used + byte()] = 0; }",
		"LargestTest":          inF(n + "if (n > 2147483647) return; t[n] = 0;"),
		"assumeClass":          inF("int c = byte(); char counts[26]; if (isalpha(c)) counts[c - 'a'] = 0;"),
		"IsOpenEnded":          inF(n + "struct { int a; char data[1]; } s; if (n < 20) s.data[n] = 0;"),
		"IsStructHack":         inF(n + "struct { int a; char data[4]; } *s = (void *)table; if (n < 20) s->data[n] = 0;"),
		"StartsRestOfStruct":   "void f(char *in, size_t size) { struct { int a, b; } s; int n = byte(); if (n < recv(0, in, size, 0)) memcpy(&s.a, in, n); }",
		"TableLength":          "extern char outside[];" + inF("outside[byte()] = 0;"),
		"IsAllocator":          "void *pool_alloc(int pool);" + inF(n+"memset(pool_alloc(n), 0, n);"),
		"trustAllocation":      inF(n + "char *p = malloc(n); p[n] = 0;"),
		"fitsByRange":          "void f(char *p) { memcpy(p, table, byte()); }",
		"SmallestPacket":       "void f(char *in, size_t size) { char out[512]; long n = number(); if (n >= 0 && n < recv(0, in, size, 0)) out[n] = 0; }",
		"location":             "void f(unsigned *a, unsigned *b) { *a = number(); if (*a > 9) return; *b = number(); t[*a] = 0; }",
		"changesIn":            "static void skip(char **p) { *p += number(); }" + inF("char *p = t, **at = &p; while (setting()) { *p = 0; skip(at); }"),
		"writeCovers":          "void f(size_t used) { unsigned char *p = packet(); if (p[0] > 9) return; recv(0, p + used, 8, 0); t[p[0]] = 0; }",
		"afterOutsideCall":     "void refill(unsigned char *);" + inF("unsigned char *p = packet(); if (p[0] > 9) return; refill(p); t[p[0]] = 0;"),
		"Successes":            member + "int parse(void) { m.n = number(); return m.n > 10 ? -1 : 0; }" + inF("parse(); use();"),
		"keepsCount":           member + inF("m.n -= number();"),
		"sizesObject":          member + inF("m.n = number(); m.data = malloc(m.n);"),
		"remembered":           member + inF(n+"if (n < 5) m.n += n;"),
		"CounterStopsAtLimit":  inF(n + "if (n > 9) return; for (unsigned i = 5; i != n; i++) t[i] = 0;"),
		"findDominators":       inF(n + "if (setting()) goto inside; if (n > 9) return; while (setting()) { t[n] = 0; inside: setting(); }"),
		"callsThatInherit":     "static unsigned n; static void next(void) { n = number(); } static void (*hook)(void) = next;" + inF("next(); if (n > 9) return; hook(); t[n] = 0;"),
		"isMovedElsewhere":     "static void use(char *p) { p[0] = 0; p[40] = 0; }" + inF(n+"if (n < 10) use(t + n);"),
		"pay":                  inF(n + "unsigned m = 0;" + strings.Repeat("if (setting()) m += byte() & 1;", 12) + "if (setting()) m = n; t[m] = 0;"),
	} {
		if got := faults(t, source); got != "" {
			t.Errorf("%s: %s\nhas the faults %q", name, source, got)
		}
	}
}

func TestAWrongGuessRefusesCorrectCode(t *testing.T) {
	for name, source := range map[string]string{
		"RangeOf":        inF("char c = byte(); table[c] = 0;"),
		"sizeOf":         "struct __attribute__((packed)) h { char a; int b; };" + inF("unsigned n = number(); if (n <= 5) memset(t + n, 0, sizeof(struct h));"),
		"IsAllocator":    "static void *alloc_pages(int n) { return malloc(n * 4096); } static char *p; void g(void) { p = alloc_pages(1); }" + inF("int n = byte(); if (n < 20) p[n] = 0;"),
		"SmallestPacket": "void f(char *in, size_t at_most_ten) { int n = byte(); if (n < recv(0, in, at_most_ten, 0)) t[n] = 0; }",
		"storedLength":   "static struct { long n; } m; void g(void) { m.n = recv(0, table, 256, 0); } void h(void) { m.n = setting() & 7; }" + inF("int n = byte(); if (n < m.n) t[n] = 0;"),
		"boundEnds":      "void f(char *p, char *p_plus_ten) { int n = byte(); if (p + n <= p_plus_ten) memcpy(t, p, n); }",
		"callersOf":      "static void put(unsigned n) { t[n] = 0; } static void skip(unsigned n) {} static void (*a)(unsigned) = put, (*b)(unsigned) = skip;" + inF("a(byte() & 7); b(number());"),
	} {
		if faults(t, source) == "" {
			t.Errorf("%s: %s\npasses", name, source)
		}
	}
}
