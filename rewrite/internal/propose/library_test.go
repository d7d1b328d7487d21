package propose

import (
	"strings"
	"testing"
)

const libraries = `# 1 "/usr/include/libraries.h" 1 3
void *malloc(unsigned long), free(void *), *g_malloc(unsigned long), g_free(void *), list_free(void *);
char *readpassphrase(const char *prompt, char *buf, unsigned long size, int flags);
int pam_get_authtok(void *, int, const char **, const char *), pam_get_item(void *, int, const void **);
int curl_easy_setopt(void *, int, ...), strcmp(const char *, const char *);
struct spwd { char *sp_namp, *sp_pwdp; };
typedef struct bignum_st BIGNUM;
void RSA_get0_key(void *, const BIGNUM **n, const BIGNUM **e, const BIGNUM **d);
const BIGNUM *EC_KEY_get0_private_key(void *);
void start(int (*)(const char *));
# 1 "a.c" 2
`

func TestWhatLibrariesShow(t *testing.T) {
	const ask = `static char *ask(void) { char buf[9]; readpassphrase("", buf, 9, 0); return strdup(buf); }`
	for code, want := range map[string]string{
		`void f(void) { const char *a; pam_get_authtok(0, 6, &a, 0); }`:                                   "f.a",
		`void f(void) { const void *a, *b; pam_get_item(0, 6, &a); pam_get_item(0, 2, &b); }`:             "f.a",
		`char *a, *b; void f(void) { curl_easy_setopt(0, 10174, a); curl_easy_setopt(0, 10002, b); }`:     "a",
		`char *a; void f(void) { ({ int _opt = 10174; curl_easy_setopt(0, _opt, a); }); }`:                "a",
		`void f(struct spwd *s) { s->sp_namp; s->sp_pwdp; }`:                                              "struct spwd.sp_pwdp",
		`void f(void) { const BIGNUM *a, *b, *c; RSA_get0_key(0, &a, &b, &c); }`:                          "f.c",
		`void f(void) { EC_KEY_get0_private_key(0); }`:                                                    "EC_KEY_get0_private_key",
		`struct rsa_key { BIGNUM *n, *d; } k; void f(void) { k.n; k.d; }`:                                 "struct rsa_key.d",
		`struct ec_point { BIGNUM *x; } k; void f(void) { k.x; }`:                                         "",
		`void my_hmac(const char *key); struct { int n; } c; char *with; void f(void) { my_hmac(with); }`: "with",

		`static int g(const char *password) { return *password; } void f(void) { start(g); }`:                            "g.password",
		`static int g(const char *password) { return *password; } int (*p)(const char *) = g; void f(char *s) { p(s); }`: "",

		ask + `void f(void) { char *password = ask(), *go = ask(); *password; strcmp(go, "yes"); }`: "f.password",
		ask + `void f(void) { char *typed = ask(); *typed; }`:                                       "readpassphrase f.typed",

		`void hmac(const char *key); char *pk; void f(void) { hmac(pk); }`:                                                     "",
		`void hmac(const char *key); struct r { char *at; } r; void f(void) { char *secret = r.at; r.at += 4; hmac(secret); }`: "",
		`void hmac(const char *key); char *all; void f(void) { char *part = all + 4; hmac(part); }`:                            "all",
	} {
		var targets []string
		for _, s := range proposeFor(libraries + code).Secrets {
			if target, _, _ := strings.Cut(strings.TrimPrefix(s.Directive, "for("), ")"); !s.Doubtful {
				targets = append(targets, target)
			}
		}
		if got := strings.Join(targets, " "); got != want {
			t.Errorf("%s: got %q, want %q", code, got, want)
		}
	}
}

func TestTheInsideOfACipher(t *testing.T) {
	const (
		user = "unsigned char session_key[32]; void f(void) { *session_key; }"
		body = "void round(unsigned x) { unsigned char sub_key[32]; *sub_key;"
	)
	named, mixing := "# 1 \"lib/chacha20.c\"\n"+body+"}", "# 1 \"other.c\"\n"+body+strings.Repeat("x = x ^ x >> 3;", leastMixes)+"}"
	for _, cipher := range []string{named, mixing} {
		if got := lines(t, proposeFor(user, cipher)); !strings.HasSuffix(got, "but it is inside a cipher, whose callers have the better place") {
			t.Errorf("beside a key of the project's: got %s", got)
		}
		if got := lines(t, proposeFor(cipher)); got != "for(round.sub_key) requires Key: named like a key" {
			t.Errorf("alone: got %s", got)
		}
	}
}

func TestAllocators(t *testing.T) {
	const hooks = "struct h { void *(*alloc)(unsigned long); void (*free)(void *); } h; void f(void) { h.free(h.alloc(1)); }"
	for code, want := range map[string]string{
		"void f(void) { free(malloc(1)); list_free(0); }": "",
		"void f(void) { g_free(g_malloc(1)); }":           "for(g_free) allocator, for(g_malloc) allocator",
		hooks:                                             "for(struct h.alloc) allocator, for(struct h.free) allocator",
		hooks + "static void *get(unsigned long n) { return malloc(n); } void g(void) { h.alloc = get; h.free = free; }": "",
		"struct list { void (*free)(void *); } l; void f(void) { l.free(0); }":                                           "",
		"void *xmalloc(unsigned long n) { void *p = malloc(n); return p; } void f(void) { xmalloc(1); }":                 "",
		"char *top; void *pool_alloc(unsigned long n) { top += n; return top - n; } void f(void) { pool_alloc(1); }":     "for(pool_alloc) allocator",
	} {
		var directives []string
		for _, a := range proposeFor(libraries + code).Allocators {
			directives = append(directives, a.Directive)
		}
		if got := strings.Join(directives, ", "); got != want {
			t.Errorf("%s: got %q, want %q", code, got, want)
		}
	}
}
