/* The ways in which a validator's answer gets to its test. */
#include <stdbool.h>
#include <stdlib.h>
typedef const unsigned char *Point;
enum { BAD = -1, OK };
#pragma flowcc ensures(1) Valid:integrity when(return == 0)
int vet(Point p);
#pragma flowcc ensures(1) Valid:integrity when(return > 0)
int positive(Point p);
#pragma flowcc ensures(1) Valid:integrity when(return == 1)
bool agrees(Point p);
#pragma flowcc ensures(1) Valid:integrity when(return != -1)
int unless_bad(Point p);
#pragma flowcc ensures(1) Valid:integrity when(return >= 0)
long counted(Point p);
#pragma flowcc ensures(1) Small:integrity when(return == 0)
int vet_size(Point p);
#pragma param(1) Valid:integrity
int use(Point p);
#pragma param(1) Valid:integrity or untracked
int use_unless_seen(Point p);
int other(void);
void poke(int *);

void in_condition(Point p) { int r; if ((r = vet(p)) == OK) use(p); }
void expected(Point p) { if (!__builtin_expect(!!vet(p), 0)) use(p); }
int in_operators(Point p, Point q) { return vet(p) ? -1 : vet(q) == 0 && use(p) && use(q); }
void in_flag(Point p) { bool ok = other() && vet(p) == 0; other(); if (ok) use(p); }
void in_choice(Point p) { int r = vet(p) ? BAD : OK; if (r != BAD) use(p); }
void in_chain(Point p) { int r = other(); if (r == 0) r = vet(p); if (r == 0) use(p); }
void in_two_tests(Point p) { int r = vet(p); if (r >= 0 && r <= 0) use(p); }
void in_switch(Point p) { switch (unless_bad(p)) { case BAD: break; default: use(p); } }
void preset(Point p) { int r = -1; if (other()) r = vet(p); if (r == 0) use(p); }
void as_unsigned(Point p) { unsigned r = vet(p); if (r == 0) use(p); }
void as_truth(Point p) { if (agrees(p)) use(p); }
void two_validators(Point p) { if (!vet(p) && !vet_size(p)) use(p); }

void weak_test(Point p) { if (vet(p) >= 0) use(p); } // error: flow-integrity
void error_is_true(Point p) { if (positive(p)) use(p); } // error: flow-integrity
void preset_to_success(Point p) { int r = 0; if (other()) r = vet(p); if (r == 0) use(p); } // error: flow-integrity
void pointer_changed(Point p, Point q) { int r = vet(p); p = q; if (r == 0) use(p); } // error: flow-integrity
void data_changed(unsigned char *p) { int r = vet(p); p[0] = 1; if (r == 0) use(p); } // error: flow-integrity
void answer_changed(Point p) { int r = vet(p); poke(&r); if (r == 0) use(p); } // error: flow-integrity
void answer_counted(Point p) { int r = vet(p); r++; if (r == 0) use(p); } // error: flow-integrity
void narrowed(Point p) { char r = vet(p); if (r == 0) use(p); } // error: flow-integrity
void sign_lost(Point p) { size_t r = counted(p); if (r >= 0) use(p); } // error: flow-integrity
void compared_unsigned(Point p) { if (counted(p) >= 0UL) use(p); } // error: flow-integrity
void in_range(Point p) { switch (vet(p)) { case -5 ... 0: use(p); } } // error: flow-integrity
void seen_dropped(Point p) { vet(p); use_unless_seen(p); } // error: flow-integrity
void of_last_round(Point p, Point q) {
    for (int old = 1, now; other(); old = now, p = q) {
        now = vet(p);
        if (old == 0) use(p); // error: flow-integrity
    }
}
