// flags: -w
#include <stdio.h>
#include <string.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[32];
struct state { unsigned char sum[8]; int rounds; };
struct method {
    void (*update)(struct state *, const char *);
    void (*finish)(struct state *, unsigned char *);
};
static const struct method *chosen;
static void add(struct state *s, const char *text) { s->sum[s->rounds++ & 7] += *text; }
static void mix(struct state *s, const char *text) { s->sum[s->rounds++ & 7] ^= *text; }
static void finish(struct state *s, unsigned char *out) { memcpy(out, s->sum, 8); }
static struct method adding = {add, finish}, mixing = {mix, finish};
static void choose(const struct method *m) { chosen = m; }

int main(int argc, char **argv) {
    struct state secret = {0}, plain = {0};
    unsigned char mac[8], digest[8];
    choose(argc > 1 ? &adding : &mixing);
    chosen->update(&secret, key);
    chosen->finish(&secret, mac);
    chosen->update(&plain, "text");
    chosen->finish(&plain, digest);
    fwrite(digest, 1, 8, stdout);
    printf("%d\n", secret.rounds);
    fwrite(mac, 1, 8, stdout); // error: flow-secrecy
    return 0;
}
