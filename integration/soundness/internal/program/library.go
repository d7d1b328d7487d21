package program

// This file generates small libraries, for the rules that tell things apart in large programs: handles that
// outside code passes on, allocator hooks, constant indexes, setters that a constant steers, and pointers that only meet.

import "math/rand/v2"

const (
	// A handle with FILLER is a context, of which all objects count as one.
	handleFile = `struct @_handle { u word, *text[4], numbers[4]; struct pair pairs[3]; struct box *box; void *(*get)(size_t); void *(*resize)(void *, size_t); $filler$ };
struct @_block { struct @_block *next; u room[2]; };
static struct @_block *@_blocks;
static void *@_wrapped(size_t size) { void *p = calloc(1, size); if (!p) abort(); return p; }
static void *@_listed(size_t size) { struct @_block *b = calloc(1, sizeof *b + size); b->next = @_blocks; @_blocks = b; return b + 1; }
static void *(*@_get)(size_t) = @_wrapped;
static u *@_new(struct @_handle *h, u value) { u *p = $allocator$(sizeof *p); *p = value; return p; }
static void @_set(struct @_handle *h, int option, ...) {
va_list rest;
va_start(rest, option);
switch (option) {
case 0: h->word = va_arg(rest, u); break;
case 1: h->numbers[1] = va_arg(rest, u); break;
case 2: h->pairs[0].a = h->word;
case 3: h->pairs[1].b = va_arg(rest, u); break;
default: *h->text[option & 3] = va_arg(rest, u);
}
va_end(rest);
}
static void @_relay(struct @_handle *h, int option, u value) { if (option > 5) option -= 4; @_set(h, option, value); }
static u @_read(struct @_handle *h, int what) { return what == 0 ? h->word : what < 3 ? h->numbers[what] : *h->text[what & 3]; }
static u *@_slot(struct @_handle *h, int which) { return which ? h->text[which & 3] : &h->word; }
static struct box *@_either(u first, struct box *a, struct box *b) { if (first) return a; return b; }
static void @_copy(struct @_handle *to, struct @_handle *from, int first) { for (int i = first; i < 4; i++) to->text[i] = from->text[i]; }
static void *@_open(void) {
struct @_handle *h = calloc(1, sizeof *h);
h->get = @_wrapped, h->resize = realloc, h->box = calloc(1, sizeof *h->box), h->box->p = @_new(h, 5);
h->text[0] = @_new(h, 1), h->text[1] = @_new(h, 2), h->text[2] = @_new(h, 3), h->text[3] = @_new(h, 4);
return h;
}`

	entryLocals = `struct @_handle *h = handle, *g = @_open();
u x = 1, y = pub, row[4] = {0}, *fresh = @_new(h, 7);
struct box one = {1, @_new(h, 8)}, two = {2, @_new(h, 9)}, *met = &one;
char *line = calloc(1, 64);`
)

func libraryForms() grammar {
	return grammar{
		"filler":    {"", "", "FILLER"},
		"allocator": {"h->get", "@_get", "@_listed", "@_wrapped"},
		"h":         {"h", "h", "g", "(pub & 1 ? h : g)"},
		"index":     {"0", "1", "2", "3", "(pub & 3)", "1 + (pub & 1)"},
		"option":    {"0", "1", "2", "3", "4", "6", "7", "(pub & 7)"},
		"box":       {"met", "(&one)", "(&two)", "$h$->box", "(pub & 2 ? &one : &two)", "@_either($plain$, $box$, $box$)"},
		"plain":     {"0", "1", "pub & 1"},
		"pointer":   {"fresh", "$h$->text[$index$]", "$box$->p", "@_new(h, $value$)"},
		"place": {
			"x", "y", "row[$index$]", "(row + 1)[$plain$]", "$h$->word", "$h$->numbers[$index$]", "*$pointer$", "*$pointer$", "*@_slot($h$, $index$)",
			"$h$->pairs[$plain$].a", "$h$->pairs[1 + ($plain$)].b", "$box$->n", "*($h$->text + 1)[$plain$]",
		},
		"value": {"key", "key", "pub", "$place$", "$place$", "$place$ + $place$", "@_read($h$, $index$)"},
		"effect": {
			"$place$ = $value$", "$place$ = $value$", "$place$ = key", "@_set($h$, $option$, $value$)", "@_relay($h$, $option$, $value$)",
			"$h$->text[$index$] = $pointer$", "$box$->p = $pointer$", "met = $box$", "*$box$ = *$box$", "@_copy($h$, $h$, $index$)",
			"$h$->pairs[$plain$] = $h$->pairs[2]", "$h$->pairs[2] = $h$->pairs[$plain$]", "*g = *h", "fresh = h->resize(memcpy(@_wrapped(4), $pointer$, 4), 64)",
			"for (int i = $index$; i < 4; i++) row[i] = $h$->numbers[i]", "for (int i = 3; i > $index$; i--) row[i - 1] = row[i]",
			"for (int i = $index$; i < 4; i++) *$h$->text[i] = $value$", "memmove(row + 1, $h$->numbers, 8)", "memmove($h$->text, $h$->text + 2, 2 * sizeof fresh)",
			`snprintf(line, 16, "%u", $value$)`, `strcpy(line, "ab")`, `strcat(line, "c")`, "line[2] = 'x'", "out(strlen(line) + atoi(line))",
			"out_bytes(line, 16)", "out_bytes(row + 2, 8)", "out($place$)",
		},
	}
}

// GenerateLibrary writes the function `void name(void)`, which has outside code open a handle and give it to two entries.
func GenerateLibrary(r *rand.Rand, name string, _ bool) []Line {
	g := &generator{Rand: r, name: name, file: First, grammar: libraryForms()}
	g.addTo(Header, Structure, "void @(void);")
	g.add(Structure, handleFile)
	for _, entry := range []string{"@_first", "@_second"} {
		g.add(Structure, "static void "+entry+"(void *handle) {\n"+entryLocals)
		for range 1 + g.IntN(7) {
			g.add(Statement, []string{"$effect$;", "$effect$;", "$effect$;", "if ($plain$) { $effect$; }"}[g.IntN(4)])
		}
		for _, probe := range libraryProbes() {
			g.add(Probe, "out("+probe+");")
		}
		g.add(Structure, "}")
	}
	g.add(Structure, "void @(void) { use_library(@_open, @_first, @_second); }")
	return g.lines
}

func libraryProbes() []string {
	probes := []string{"x", "y", "*fresh", "row[0]", "row[1]", "row[3]", "one.n", "two.n", "*one.p", "*two.p", "*met->p", "atoi(line)"}
	for _, h := range []string{"h", "g"} {
		probes = append(probes, h+"->word", h+"->numbers[1]", h+"->numbers[2]", h+"->pairs[0].a", h+"->pairs[1].b", h+"->pairs[2].a",
			"*"+h+"->text[0]", "*"+h+"->text[1]", "*"+h+"->text[3]", h+"->box->n", "*"+h+"->box->p", "@_read("+h+", 2)")
	}
	return probes
}
