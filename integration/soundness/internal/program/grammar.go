package program

// This file is the grammar of expressions and simple statements.
//
// Every program is well defined, also after any simple statement is taken out.
// Arithmetic is unsigned, indexes are masked, side effects are sequenced, and no
// pointer outlives its target: a function's own addresses go only into its own
// variables, and down to the functions that it calls.

// A grammar gives the forms of each symbol, which stands in a form as $symbol$.
// The first form of a symbol must lead to an end. One that is listed twice is twice as likely.
type grammar map[string][]string

func expressions() grammar {
	return grammar{
		"value": {
			"$atom$", "$atom$", "kept", "$word$", "$word$", "$word$", "$byte$", "$call$", "$call$",
			"($value$ $operator$ $value$)", "($value$ >> ($value$ & 7))", "($value$ / ($value$ | 1))", "(u)!$value$", "~$value$",
			"(u)($value$ < $value$)", "(u)($value$ && $value$)", "(u)($value$ || $value$)",
			"($value$ ? $value$ : $value$)", "($value$ ?: $value$)", "($word$, $value$)", "({ u t = $atom$; t + 1; })",
			"(u)(unsigned char)$value$", "(u)(_Bool)$value$", "(u)(double)$value$", "(u)__builtin_popcount($value$)",
			"(u)($pointer$ == $pointer$)", "(u)(ps == &s)", "(u)(pp == &p)", "(u)(fp == $function$)", "(u)(&arr[$index$] - arr)",
			"(u)(row == arr)", "(u)(memcmp($pointer$, $pointer$, sizeof(u)) != 0)", "(u)(memchr($row$, 0, 16) != 0)",
			"(u)strnlen((const char *)$row$, 16)", "(u)sizeof(char[1 + $index$])", "_Generic($atom$, u: $value$, default: 0u)",
			"(u)bx.bits", "(u)un.h.high", "((union word){$value$}).w", "((u[4]){$value$, $value$})[$index$]", "$pairvalue$.b", "*view",
		},
		"atom":     {"$local$", "$local$", "$local$", "key", "key", "pub", "ox", "0u", "1u", "2u", "7u"},
		"operator": {"+", "-", "^", "&", "|", "*"},
		"local":    {"x", "y", "z"},
		"index":    {"0", "1", "3", "($atom$ & 3)", "($value$ & 3)"},
		"test":     {"$atom$ & 1", "$atom$", "$value$", "$value$ & 1"},
		"word": {
			"$local$", "$local$", "$addressable$", "$addressable$", "(*$pointer$)", "(*$pointer$)", "(*p)", "(*op)", "(*hidden_pointer)",
		},
		"addressable": {
			"$local$", "$local$", "$global$", "kept", "hidden", "bx.n", "un.w", "mx.open", "mx.hidden", "s.a", "s.b",
			"$row$[$index$]", "$index$[$row$]", "$pair$.a", "$pair$.b", "$pairpointer$->b", "$node$->value", "$box$->n",
		},
		"global": {"pub", "pubs[$index$]", "key", "keys[$index$]", "other", "mixed.open", "mixed.hidden", "pub_pair.a"},
		"byte": {
			"(u)un.c[$index$]", "(u)((unsigned char *)$pointer$)[$index$]", "(u)((const unsigned char *)$pairpointer$)[$value$ % 24]",
			"(u)((unsigned char *)&mx)[$value$ % 8]",
		},
		"node": {"(&first)", "(&second)", "first.next", "first.next->next", "cursor"},
		"pair": {"s", "r", "bx.in", "$box$->in", "(*ps)", "(*os)", "(*$pairpointer$)", "key_pair", "pub_pair"},
		"pairvalue": {
			"$pair$", "$pair$", "$paircall$", "($test$ ? $pair$ : $pair$)",
			"((struct pair){$value$, $value$, {$value$}})", "((struct pair){.b = $value$, .v[1] = $value$})",
		},
	}
}

func pointers() grammar {
	return grammar{
		"pointer": {
			"p", "q", "(&$local$)", "(&$addressable$)", "(&$addressable$)", "op", "bx.p", "(*$handle$)", "(*opp)", "((u *)vp)",
			"($row$ + $index$)", "($test$ ? $pointer$ : $pointer$)", "((u *)(void *)$pointer$)", "((u *)(uintptr_t)$pointer$)",
			"((u *)(char *)$pointer$)", "((u *)$pairpointer$)", "((u *)view)", "((u *)address)", "table[$value$ & 1]",
			"$box$->p", "heap", "(**ppp)", "($pointer$ ?: p)", "($word$, $pointer$)", "({ $pointer$; })",
			"$pointercall$", "pub_pointer", "((u *)memmove($pointer$, $pointer$, sizeof(u)))",
		},
		// What outer points to lives longer than the function.
		"outer":  {"op", "*opp", "&os->a", "&os->v[$index$]", "&$global$", "&kept", "($test$ ? $outer$ : $outer$)"},
		"box":    {"(&bx)", "(&boxes[$index$ & 1])", "bp", "($test$ ? bp : &bx)", "((struct box *)(void *)bp)"},
		"handle": {"pp", "(*ppp)", "(&$box$->p)", "(&p)", "(&q)", "(&bx.p)", "(&table[$value$ & 1])", "($test$ ? &p : &q)", "((u **)(void *)pp)"},
		"row":    {"arr", "arr", "row", "grid[$value$ & 1]", "$pair$.v", "keys", "pubs"},
		"pairpointer": {
			"ps", "(&s)", "os", "(&$pair$)", "($test$ ? ps : &r)", "((struct pair *)(void *)$pairpointer$)",
			"((struct pair *)&$pair$.a)", "((struct pair *)((char *)&$pair$.b - offsetof(struct pair, b)))",
		},
		"arguments": {
			"$atom$, &$local$, &s, &p, 1", "$value$, $pointer$, $pairpointer$, $handle$, 2", "$atom$, op, os, opp, 0",
		},
	}
}

func statements() grammar {
	return grammar{
		"effect": {
			"$local$ = $value$", "$local$ = $value$", "$word$ = $value$", "$word$ = $value$", "$word$ $operator$= $value$",
			"$word$++", "--$word$", "kept += $atom$", "$call$", "$call$", "out($value$)",
			"p = $pointer$", "q = $pointer$", "bx.p = $pointer$", "*$handle$ = $pointer$", "pp = $handle$", "vp = $pointer$",
			"view = $pointer$", "address = (uintptr_t)$pointer$", "row = $row$", "ps = $pairpointer$", "*opp = $outer$",
			"pub_pointer = &$global$", "hidden_pointer = $pointer$", "fp = $function$", "fp = $test$ ? $function$ : $function$",
			"bp = $box$", "*$box$ = *$box$", "*ppp = $handle$", "heap = $pointer$", "hooks.call[$index$ & 1] = $function$", "fp = hooks.call[0]",
			"cursor = $node$", "$node$->next = $node$", "$pair$ = $pairvalue$", "bx.bits = $value$", "un.c[$index$] = $value$",
			"((unsigned char *)$pointer$)[$index$] = $value$", "((unsigned char *)$pairpointer$)[$value$ % 24] = $value$",
			"*(volatile u *)$pointer$ = $value$", "bx = (struct box){$value$, $pointer$}", "mx = mixed", "mixed = mx",
			"memmove($pointer$, $pointer$, sizeof(u))", "memmove($row$, $row$, $value$ & 15)", "memset($row$, $value$ & 1, $value$ & 15)",
			"memmove($pairpointer$, $pairpointer$, sizeof s)", "memcpy(&p, &q, sizeof p)", "memcpy(&un, $row$, sizeof un)",
			"memcpy(&mx, $row$, sizeof mx)", "memcpy($row$, &mx, sizeof mx)", "out_bytes($pointer$, sizeof(u))",
			"__builtin_add_overflow($value$, $value$, $pointer$)", "__atomic_store_n($pointer$, $value$, 0)",
		},
		"statement": {
			"$effect$;", "$effect$;", "$effect$;", "$effect$;", "$effect$;", "$effect$;",
			"($test$) && ($effect$, 1);", "($test$) || ($effect$, 1);", "($test$) ? (void)($effect$) : (void)($effect$);",
			"if ($test$) $effect$;", "{ u t = $value$; $word$ = t; }", "{ u t; $word$ = t = $value$; $local$ = t; }",
			"{ struct box t = bx; *t.p = $value$; }", "{ struct box t = {$value$, $pointer$}; bx = t; }",
			"{ __auto_type t = $pointer$; *t = $value$; }", "{ u t[2] = {$value$, $value$}; $local$ = t[$atom$ & 1]; }",
			"{ u *t = $row$; if ($test$) t++; $local$ = *t; }", "{ u *t = $row$; t += $index$; *t = $value$; }",
			"{ union { u *a; void *b; } t; t.b = $pointer$; *t.a = $value$; }",
			`{ u t = $value$; __asm__("" : "+r"(t)); $local$ = t; }`,
		},
	}
}

// buffers are reused, wiped in whole or in part, and overwritten. Each has 16 bytes, of which the last stays zero.
func buffers() grammar {
	return grammar{
		"buffer": {"line", "line", "note", "walker", "label.text", "($test$ ? line : note)"},
		"value":  {"(u)strlen($buffer$)", "(u)$buffer$[$index$]", "(u)atoi($buffer$)", "(u)strlen($buffer$ + 2)", "(u)atoi(@_format($value$))", "(u)atoi(said)"},
		"effect": {
			`snprintf($buffer$, 16, "%u", $value$)`, `snprintf($buffer$, 16, "%u", key)`, `strcpy($buffer$, "a")`, `strcpy($buffer$, "a"), out(atoi($buffer$))`,
			`snprintf($buffer$, $atom$ & 8, "%u", $value$)`, `strcpy($buffer$ + 1, "")`, "strcpy($buffer$, @_format($value$))", "said = @_format($value$)",
			"$buffer$[$index$] = $value$", "memmove($buffer$, $buffer$, 16)", "walker = $buffer$", "out_bytes($buffer$, 16)",
			"memset(line, 0, sizeof line)", "memset($buffer$, 0, 16)", "memset($buffer$, 0, 2)", "memset(&label, 0, sizeof label)",
			"memset(&s, 0, sizeof s)", "memset(&r, 0, sizeof r.a)", "memset(arr, 0, sizeof arr)", "memset($pairpointer$, 0, sizeof s)",
		},
	}
}

// locals start every function.
const locals = `u x = pub, y = 1, z = 2, arr[4] = {3, 4, 5, 6}, grid[2][4] = {{7}, {8}};
u *p = &x, *q = &y, **pp = &p, *row = arr, *table[2] = {&z, &arr[1]};
struct pair s = {1, 2}, r = {3, 4}, *ps = &s;
struct box bx = {5, &z}, boxes[2] = {{6, &arr[2]}, {7, &arr[3]}}, *bp = boxes;
u ***ppp = &pp, *heap = calloc(1, sizeof(u));
struct node first = {1, &first}, second = {2, &first}, *cursor = &second;
union word un = {6};
struct mixed mx = {7, 8};
void *vp = &y;
const u *view = &pub;
uintptr_t address = (uintptr_t)&z;
static u kept;
char line[16] = "", note[16] = "7", *walker = note;
const char *said = "";
struct { u n; char text[16]; } label = {0};
#pragma requires Key:secrecy
u hidden = 9, *hidden_pointer = &key;`

// probes are what a program prints at its end, so that a secret shows in whichever local it has reached.
func probes() []string {
	return []string{
		"x", "y", "z", "arr[0] + 3 * arr[1] + 5 * arr[2] + 7 * arr[3]", "grid[0][0] + 3 * grid[1][1]", "*p", "*q", "**pp", "row[1]", "*table[0]",
		"s.a", "s.b", "s.v[0] + 3 * s.v[1]", "r.a", "r.b", "ps->b", "bx.n", "*bx.p", "bx.in.b", "bx.bits", "un.w", "mx.open",
		"first.value", "cursor->next->value", "*(u *)vp", "*view", "*(u *)address", "kept", "p == &x", "q == &y", "ps == &s",
		"atoi(line)", "line[3]", "atoi(note)", "note[3]", "atoi(walker)", "atoi(label.text)", "atoi(said)",
		"*heap", "***ppp", "*bp->p", "boxes[1].n", "outer", "*outer_pointer", "outer_pair.a", "outer_pair.b",
	}
}
