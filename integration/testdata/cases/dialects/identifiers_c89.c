/* // flags: -std=c89 -w
*/
/* Words that later dialects reserve are names here. */
#pragma requires Key:secrecy
int key;
void print();
typedef int bool;
enum { false, true };
struct words { int asm, typeof, restrict, alignas; };
int inline, constexpr;

int typeof(restrict) int restrict; { return restrict + inline; }
int (*pick(a, b))() char *a; register b; { return b ? 0 : typeof; }
static counter;

run(w, n) struct words *w; {
    auto nullptr = 1;
    bool static_assert = true;
    inline = w->asm + w->typeof * constexpr + static_assert + nullptr + counter;
    print(typeof(n), pick("", 1)(n));
    inline = key; // error: flow-secrecy
    w->restrict = key; // error: flow-secrecy
    print(typeof(key)); // error: flow-secrecy
    later(key);
    return later(n); // error: flow-label
}

#pragma param(k) Key:secrecy
later(k) { return 0; }
