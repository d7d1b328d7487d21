package bounds_test

// This file has programs for which a guess is wrong. They show that it errs as its comment says. Some faults are
// hidden by a second guess too. When a firm rule gives a program the right verdict, it moves to the other tests.

import (
	"strings"
	"testing"
)

func TestAWrongGuessHidesAFault(t *testing.T) {
	const n = "unsigned n = number(); "
	const member = "static struct { unsigned n; char *data; } m; void use(void) { memset(unsized, 0, m.n); }"
	for name, source := range map[string]string{
		"IsKernelNumber":      inF("struct { int rta_len; } h; recv(0, &h, 4, 0); t[h.rta_len] = 0;"),
		"isLibraryTable":      inF("t[0] = (*__ctype_b_loc())[number()];"),
		"RangeOf":             inF("enum { A = -1, B } e; recv(0, &e, 4, 0); if (e < 10) t[e] = 0;"),
		"operator":            inF(n + "if (n + 4 > 10) return; memset(unsized, 0, n);"),
		"survivesNarrowing":   inF("int length = byte(); if (length > 9) return; unsigned char n = 4 - length; memset(unsized, 0, n);"),
		"subtractedIn":        inF("memset(unsized, 0, 10 - byte());"),
		"BoundOf":             "void f(size_t other) { " + n + "if (n < other) unsized[n] = 0; }",
		"hasLowerLimit":       inF("int n = number(); if (n < setting() - 5 || n > 9) return; t[n] = 0;"),
		"BelowUnsignedLimit":  "void f(size_t used) { " + n + "if (n <= 10 - used) memset(t + used, 0, n); }",
		"boundByOperands":     inF(n + "if (n > 20) return; unsized[1 << n] = 0;"),
		"IsOpenEnded":         inF(n + "struct { int a; char data[1]; } s; if (n < 20) s.data[n] = 0;"),
		"IsStructHack":        inF(n + "struct { int a; char data[4]; } *s = (void *)table; if (n < 20) s->data[n] = 0;"),
		"IsAllocator":         "void *pool_alloc(int pool);" + inF(n+"memset(pool_alloc(n), 0, n);"),
		"location":            "void f(unsigned *a, unsigned *b) { *a = number(); if (*a > 9) return; *b = number(); t[*a] = 0; }",
		"changesIn":           "static void skip(char **p) { *p += number(); }" + inF("char *p = t, **at = &p; while (setting()) { *p = 0; skip(at); }"),
		"writeCovers":         "void f(size_t used) { unsigned char *p = packet(); if (p[0] > 9) return; recv(0, p + used, 8, 0); t[p[0]] = 0; }",
		"afterOutsideCall":    "void refill(unsigned char *);" + inF("unsigned char *p = packet(); if (p[0] > 9) return; refill(p); t[p[0]] = 0;"),
		"Successes":           strings.Replace(member, "unsized", "t", 1) + "int parse(void) { m.n = number(); return m.n > 10 ? -1 : 0; }" + inF("parse(); use();"),
		"keepsCount":          member + inF("m.n -= number();"),
		"sizesObject":         member + inF("m.n = number(); m.data = malloc(m.n);"),
		"fitsSizer":           "static unsigned size; static char *data; void use(void) { memset(data, 0, size); }" + inF("data = malloc(size); size = number();"),
		"remembered":          member + inF(n+"if (n < 5) m.n += n;"),
		"CounterStopsAtLimit": inF(n + "if (n > 9) return; for (unsigned i = 5; i != n; i++) t[i] = 0;"),
		"defineInside":        inF("char line[10]; recv(0, line, 10, 0); strcpy(t, line);"),
		"lengthAfterCall":     inF("char line[64]; recv(0, line, 63, 0); recv(0, line, 8, 0); strcpy(t, line);"),
		"lengthAfterStore":    inF("char line[64]; recv(0, line, 9, 0); line[9] = 1; strcpy(t, line);"),
	} {
		if got := faults(t, source); got != "" {
			t.Errorf("%s: %s\nhas the faults %q", name, source, got)
		}
	}
}

func TestAWrongGuessRefusesCorrectCode(t *testing.T) {
	for name, source := range map[string]string{
		"RangeOf":     inF("char c = byte(); table[c] = 0;"),
		"IsAllocator": "static void *alloc_pages(int n) { return malloc(n * 4096); } static char *p; void g(void) { p = alloc_pages(1); }" + inF("int n = byte(); if (n < 20) p[n] = 0;"),
		"callersOf":   "static void put(unsigned n) { t[n] = 0; } static void skip(unsigned n) {} static void (*a)(unsigned) = put, (*b)(unsigned) = skip;" + inF("a(byte() & 7); b(number());"),
	} {
		if faults(t, source) == "" {
			t.Errorf("%s: %s\npasses", name, source)
		}
	}
}
