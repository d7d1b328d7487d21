struct hash { unsigned state[8]; };
struct job { struct hash hash; };
struct owner { struct hash *hash; };
#pragma flowcc ensures(return) plain
struct hash *hash_new(void);
#pragma flowcc ensures(1) Open:integrity
int hash_init(struct hash *h);
#pragma param(1) Open:integrity or untracked
int hash_update(struct hash *h);
#pragma param(1) Open:integrity or untracked
#pragma flowcc ensures(1) plain
int hash_final(struct hash *h);
void prepare(struct hash *h);

void out_of_sight(struct hash *given, struct job *job) {
    struct hash h;
    struct job own;
    hash_update(given);
    hash_update(&job->hash);
    prepare(&h);
    hash_update(&h);
    hash_init(&own.hash);
    hash_update(&own.hash);
    hash_final(given);
    hash_update(given); // error: flow-integrity
}

void restart(struct owner *o);
void borrowed(struct owner *o) {
    struct hash *h = o->hash, two[2], zeroed;
    hash_final(h);
    restart(o);
    hash_update(h);
    hash_init(two), hash_init(two + 1);
    hash_final(two), hash_final(&two[1]);
    __builtin_memset(&zeroed, 0, sizeof zeroed);
    hash_update(&zeroed); // error: flow-integrity
}

int flags(void) {
    struct hash *h = hash_new();
    int ok = h && hash_init(h);
    ok = ok && hash_update(h);
    if (ok) ok = hash_final(h);
    return ok;
}

void in_sight(int n) {
    struct hash a, b = {{0}}, c, d, *e = hash_new();
    hash_update(&a); // error: flow-integrity
    hash_update(&b); // error: flow-integrity
    hash_update(e); // error: flow-integrity
    if (n) hash_init(&c);
    hash_update(&c); // error: flow-integrity
    hash_init(&d);
    for (int i = 0; i < n; i++) {
        hash_final(&d); // error: flow-integrity
    }
}

void annotated(void) {
    #pragma requires Open:integrity
    struct hash h;
    hash_update(&h);
    hash_final(&h); // error: flow-integrity
}
