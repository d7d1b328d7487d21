package program

// This file adds what only a whole program has: globals, heap objects, stored
// callbacks, and helpers that every file uses.

// In these texts @ stands for the program's name.
const (
	declarations = `extern u @_word, *@_pointer;
extern char @_line[16];
extern struct box *@_box;
extern helper *@_hook;
void *@_need(size_t size), *@_field(void *base, size_t offset);
void *@_copy(void *to, const void *from, size_t size);
struct box *@_new_box(u n);
void @_watch(void (*fire)(void *), void *context);
void @_fire(void);
void @_add(void *context), @_tell(void *context), @_take(void *context);
u @_apply(helper *f, PARAMETERS);`

	firstFile = `u @_word, *@_pointer = &@_word;
char @_line[16];
static struct box @_first_box = {1, &@_word};
struct box *@_box = &@_first_box;
helper *@_hook = @_leaf;
void *@_need(size_t size) { return calloc(1, size); }
void *@_field(void *base, size_t offset) { return (char *)base + offset; }
void *@_copy(void *to, const void *from, size_t size) { return memmove(to, from, size); }
void @_add(void *context) { ((struct pair *)context)->a += ((struct pair *)context)->b; }
void @_take(void *context) { ((struct pair *)context)->b = @_word; }`

	secondFile = `struct box *@_new_box(u n) { struct box *b = @_need(sizeof *b); b->n = n; b->p = @_need(sizeof(u)); return b; }
struct @_watcher { void (*fire)(void *); void *context; struct @_watcher *next; };
static struct @_watcher *@_watchers;
void @_watch(void (*fire)(void *), void *context) { struct @_watcher *w = @_need(sizeof *w); *w = (struct @_watcher){fire, context, @_watchers}; @_watchers = w; }
void @_fire(void) { for (struct @_watcher *w = @_watchers; w; w = w->next) w->fire(w->context); }
u @_apply(helper *f, PARAMETERS) { return f(ox, op, os, opp, depth); }`

	// Heap objects are never freed.
	wholeLocals = `struct box *made = @_new_box(2);`
)

// wholeForms are added to those of one file. A lasting pointer leads to what outlives every function.
func wholeForms() grammar {
	return grammar{
		"addressable": {"@_word", "@_box->n", "made->n"},
		"global":      {"@_word"},
		"lasting":     {"&@_word", "&$global$", "@_pointer", "@_box->p", "&made->n", "&made->in.b", "((u *)@_need(sizeof(u)))"},
		"pointer":     {"@_pointer", "@_box->p", "made->p", "((u *)@_copy($pointer$, $pointer$, sizeof(u)))"},
		"pair":        {"made->in", "@_box->in"},
		"buffer":      {"@_line"},
		"call":        {"@_apply($function$, $arguments$)"},
		"effect": {
			"@_pointer = $lasting$", "@_box->p = $lasting$", "made->p = $lasting$", "@_box = made", "made = @_box", "made = @_new_box($value$)",
			"*made = *@_box", "@_copy($box$, made, sizeof *made)", "@_copy($box$, $box$, sizeof bx)", "@_copy($pairpointer$, $pairpointer$, sizeof s)",
			"@_copy($handle$, $handle$, sizeof p)", "@_copy(&un, $pairpointer$, sizeof un)", "@_copy($row$, $pairpointer$, 16)", "@_hook = $function$",
			"@_watch(@_add, &made->in)", "@_watch(@_take, &@_box->in)", "@_watch(@_tell, &made->in)", "@_fire()", "@_fire()",
		},
	}
}

// startWhole writes what the files of a program share.
func (g *generator) startWhole() {
	g.addTo(Header, Structure, declarations)
	g.addTo(First, Structure, firstFile)
	g.addTo(Second, Structure, secondFile+"\nvoid @_tell(void *context) {")
	g.addTo(Second, Statement, "out(((struct pair *)context)->a);")
	g.addTo(Second, Structure, "}")
}
