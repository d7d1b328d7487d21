#pragma flowcc enable_all(infer)
struct digest { unsigned state[8]; };
#pragma param(1) Fresh:secrecy
#pragma return Started:secrecy
struct digest *start(struct digest *d);
#pragma param(1) Started:secrecy
void finish(struct digest *d);
#pragma flowcc ensures(1) Open:integrity
void open_it(struct digest *d);
#pragma param(1) Open:integrity
void feed(struct digest *d);

static void begin(struct digest *d) { start(d); }
static struct digest *begun(struct digest *d) { return start(d); }
static void end(struct digest *d) { finish(d); }
static void end_early(struct digest *d) {
    finish(d); // error: flow-sequence
}
static void prepare(struct digest *d) { open_it(d); }
static void feed_twice(struct digest *d) { feed(d), feed(d); }

void run(void) {
    #pragma requires Fresh:secrecy then Started:secrecy
    struct digest a, b;
    struct digest c, d;
    begin(&a);
    end(&a);
    end(begun(&b));
    end_early(&b);
    prepare(&c);
    feed_twice(&c);
    feed(&c);
    feed(&d); // error: flow-integrity
}
