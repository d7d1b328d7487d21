/* Order is followed through the program's own calls, and their answers. */
#include <stdbool.h>
#include <stdlib.h>
#pragma flowcc enable_all(program)
struct sum { unsigned words[8]; };
struct job { struct sum sum, other, *ctx; int id; char name[8]; };
#pragma flowcc ensures(1) Open:integrity
void start(struct sum *s);
#pragma param(1) Open:integrity or untracked
void add(struct sum *s);
#pragma param(1) Open:integrity or untracked
#pragma flowcc ensures(1) plain
void end(struct sum *s);
#pragma param(1) Open:integrity
void peek(const struct sum *s);
#pragma flowcc ensures(1) Valid:integrity when(return == 0)
int vet(const char *name);
#pragma param(1) Valid:integrity
void use(const char *name);
void unseen(struct job *j);

static void begin(struct job *j) { start(&j->sum); }
static void finish(struct job *j) { end(&j->sum); }
static void number(struct job *j) { j->id = 1; }
static void hand_out(struct job *j) { unseen(j); }
static int try_to_begin(struct job *j) { if (j->id) return -1; start(&j->sum); return 0; }
static void feed(struct job *j) { add(&j->sum); } // error: flow-integrity

void in_order(struct job *j) { begin(j); number(j); start(&j->other); end(&j->other); peek(&j->sum); finish(j); }
void out_of_sight(struct job *j) { begin(j); finish(j); hand_out(j); add(&j->sum); }
void if_begun(void) { struct job j = {0}; if (try_to_begin(&j) == 0) peek(&j.sum); }
void fed_late(void) { struct job j; begin(&j); finish(&j); feed(&j); }
void too_late(struct job *j) { begin(j); finish(j); number(j); add(&j->sum); } // error: flow-integrity
void maybe_begun(struct job *j) { try_to_begin(j); peek(&j->sum); } // error: flow-integrity
void behind_pointer(struct job *j) { start(j->ctx); end(j->ctx); add(j->ctx); } // error: flow-integrity
void replaced(struct job *j, struct sum *s) { start(j->ctx); j->ctx = s; peek(j->ctx); } // error: flow-integrity
void by_alias(struct job *j) { struct job *k = j; start(&j->sum); end(&k->sum); peek(&j->sum); } // error: flow-integrity

static int wrapped(const char *name) { return vet(name); }
static bool is_valid(const struct job *j) { if (vet(j->name)) return false; return true; }
static void must_be_valid(const char *name) { if (vet(name)) abort(); }
static int vet_rest(const char *name) { name++; return vet(name); }

void through_wrapper(const char *name) { if (wrapped(name) == 0) use(name); }
void through_predicate(const struct job *j) { if (is_valid(j)) use(j->name); }
void through_abort(const char *name) { must_be_valid(name); use(name); }
void wrapper_dropped(const char *name) { wrapped(name); use(name); } // error: flow-integrity
void predicate_inverted(const struct job *j) { if (!is_valid(j)) use(j->name); } // error: flow-integrity
void other_text(const char *name) { if (vet_rest(name) == 0) use(name); } // error: flow-integrity
