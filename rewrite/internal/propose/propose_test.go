package propose

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"flowcc/headers"
	"flowcc/rewrite/internal/front/lex"
)

const (
	libc = `# 1 "/usr/include/libc.h" 1 3
char *getpass(const char *prompt), *getcwd(char *buf, unsigned long size), *strtok(char *s, const char *delim);
char *strcpy(char *dest, const char *src), *strdup(const char *s);
int open(const char *path, int flags);
# 1 "a.c" 2
`
	secretbox = "int crypto_secretbox_easy(unsigned char *c, const unsigned char *m, unsigned long long mlen, const unsigned char *n, const unsigned char *k);\n"
	sodium    = "# 1 \"/usr/include/sodium.h\" 1 3\n" + secretbox + "# 1 \"a.c\" 2\n"
)

func proposeFor(texts ...string) Proposal {
	var units []*Unit
	for i, text := range texts {
		name := fmt.Sprintf("%d.c", i)
		units = append(units, Survey(name, lex.Scan(name, []byte(libc+text)), headers.Packs()))
	}
	return Propose(units)
}

// lines spells each secret as its directive and its reason, which has a "but" if it is in doubt.
func lines(t *testing.T, p Proposal) string {
	t.Helper()
	var all []string
	for _, s := range p.Secrets {
		if s.Doubtful != strings.Contains(s.Reason, ", but ") || !strings.HasSuffix(s.Directive, " "+s.Label+":secrecy") {
			t.Errorf("the fields disagree: %+v", s)
		}
		all = append(all, strings.TrimSuffix(s.Directive, ":secrecy")+": "+s.Reason)
	}
	return strings.Join(all, "\n")
}

// verdictOn gives the label of a member that is used, with a "?" if it is in doubt.
func verdictOn(declaration, name string) string {
	verdict := ""
	for _, s := range proposeFor("struct s { " + fmt.Sprintf(declaration, name) + "; }; void f(struct s *p) { p->" + name + "; }").Secrets {
		verdict += s.Label
		if s.Doubtful {
			verdict += "?"
		}
	}
	return verdict
}

func TestNames(t *testing.T) {
	const text, bytes = "char *%s", "unsigned char %s[32]"
	for _, c := range []struct{ declaration, names, want string }{
		{text, "password passwd2 dbPassphrase file_password password_buf authpass pwd user_pw userpwd proxyuserpwd authtok", "Password"},
		{text, "private_key privkey tlsPSK_hex2 APIKey master_seed", "Key"},
		{text, "token apiToken oauth_bearer", "Token"},
		{text, "client_secret", "Secret"},
		{text, "pin pw encrypted_password", "Password?"},
		{text, "sort_key enc_key seed sk", "Key?"},
		{text, "next_token", "Token?"},
		{text, "password_file password_prompt has_secret public_key pubkey key priv monkey bypass", ""},
		{bytes, "key enc_key sk priv", "Key"},
		{bytes, "peer_key priv_data", "Key?"},
		{bytes, "pass", "Password?"},
		{"struct other *%s", "password", "Password?"},
		{"int %s", "password secret", ""},
		{"char *(*%s)(void)", "password", ""},
	} {
		for name := range strings.FieldsSeq(c.names) {
			if got := verdictOn(c.declaration, name); got != c.want {
				t.Errorf("%s: got %q, want %q", fmt.Sprintf(c.declaration, name), got, c.want)
			}
		}
	}
}

func TestProposals(t *testing.T) {
	const seal = sodium + "void seal(unsigned char *c, const unsigned char *with) { crypto_secretbox_easy(c, c, 1, c, with); }\n"
	const lineReader = "char password[80], *fgets(char *, int, void *); void *memset(void *, int, unsigned long);\n"
	for name, c := range map[string]struct {
		units []string
		want  string
	}{
		"unused":           {[]string{"char password[8];"}, ""},
		"labelled already": {[]string{"#pragma requires P:secrecy\nchar password[8]; void f(void) { char *secret = strdup(password); *secret; }"}, ""},
		"struct with a typedef": {
			[]string{"typedef struct { char *secret; } conf; void f(conf *c) { c->secret; }"},
			"for(conf.secret) requires Secret: named like a secret"},
		"struct with no name": {
			[]string{"struct { char *secret; } conf; void f(void) { conf.secret; }"},
			"for(conf) requires {secret} Secret: named like a secret"},
		"struct that wraps a key": {
			[]string{"struct private_key { unsigned char d[32]; int n; } k; void f(void) { k.d; }"},
			"for(struct private_key.d) requires Key: its struct is named like a key"},
		"wiped line of a file of credentials": {
			[]string{lineReader + "void read_credentials(void) { char line[80]; fgets(line, 80, 0); strcpy(password, line + 5); memset(line, 0, 80); }"},
			"for(password) requires Password: named like a password\n" +
				"for(read_credentials.line) requires Password: holds the lines of a file of credentials, and is wiped"},
		"line that is only cleared beforehand": {
			[]string{lineReader + "void read_credentials(void) { char line[80]; memset(line, 0, 80); fgets(line, 80, 0); strcpy(password, line + 5); }"},
			"for(password) requires Password: named like a password"},
		"wiped line of any other file": {
			[]string{lineReader + "void read_settings(void) { char line[80]; fgets(line, 80, 0); strcpy(password, line + 5); memset(line, 0, 80); }"},
			"for(password) requires Password: named like a password"},
		"parameter of an entry": {
			[]string{"void f(char *password) { *password; }"},
			"for(f.password) requires Password: named like a password"},
		"parameter that another file fills": {
			[]string{"void f(char *password) { *password; }", "void f(char *); void g(char *s) { f(s); }"},
			"for(f.password) requires Password: named like a password, but the caller's variable is the better place"},
		"copies are inferred": {
			[]string{"char password[8]; static void g(char *pass) { *pass; } void f(void) { char secret[8]; strcpy(secret, password); g(secret); }"},
			"for(password) requires Password: named like a password"},
		"back from a pack's key, across files": {
			[]string{seal, "void seal(unsigned char *, const unsigned char *); unsigned char blob[32]; void f(unsigned char *c) { seal(c, blob); }"},
			"for(blob) requires Key: goes to crypto_secretbox_easy as the key"},
		"a search ends at the first global": {
			[]string{seal + "unsigned char blob[32], *near; void f(unsigned char *c) { near = blob; seal(c, near); }"},
			"for(near) requires Key: goes to crypto_secretbox_easy as the key"},
		"what is mixed into a key is no key": {
			[]string{seal + "unsigned char pad[32]; void f(unsigned char *c) { unsigned char k[32]; k[0] ^= pad[0]; seal(c, k); }"},
			"for(f.k) requires Key: goes to crypto_secretbox_easy as the key"},
		"pointer into an array": {[]string{"void f(void) { char line[99]; char *password = line + 5; *password; }"}, ""},
		"word that is kept": {
			[]string{`char *secret; void f(char *s) { char *password = strtok(s, " "); secret = strdup(password); }`},
			"for(secret) requires Secret: named like a secret\n" +
				"for(f.password) requires Password: named like a password, but the text that it is split off would be secret too"},
		"typed in": {
			[]string{`char *answer; void f(void) { answer = strdup(getpass("")); }`},
			"for(getpass) return Password: gives what the user types\nfor(answer) requires Password: comes from getpass"},
		"two kinds that only share a helper": {
			[]string{"char password[8]; unsigned char key[8]; int same(int n) { return n; } void f(void) { same(*password); *key = same(1); }"},
			"for(key) requires Key: named like a key\nfor(password) requires Password: named like a password"},
		"one kind is made from the other": {
			[]string{"char password[8]; unsigned char key[8]; void f(void) { key[0] = password[0] ^ 1; }"},
			"for(key) requires Secret: named like a key\nfor(password) requires Secret: named like a password"},
		"a header's static": {
			slices.Repeat([]string{"static char secret[8]; static void f(void) { *secret; }"}, 2),
			"for(secret) requires Secret: named like a secret"},
	} {
		if got := lines(t, proposeFor(c.units...)); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, c.want)
		}
	}
}

func TestDoubts(t *testing.T) {
	for want, units := range map[string][]string{
		"it goes to open as a path":                        {"char *secret; void f(void) { open(secret, 0); }"},
		"it comes from getcwd":                             {"char pwd[99]; void f(void) { getcwd(pwd, 99); }"},
		"it holds a word that is split off some text":      {`char *token; void f(char *s) { token = strtok(s, " "); }`},
		"it starts as a literal that looks like no secret": {`char *password = "Password: "; void f(void) { *password; }`},
		"it belongs to a test":                             {"void self_test(char *password) { *password; }"},
		"every random number would be secret too":          {"struct rng { unsigned char key[32]; } r; void f(void) { r.key; }"},
		"the rest of its union would be secret too":        {"union u { char *secret; int n; } v; void f(void) { v.secret; }"},
		"another file has something else by this name":     {"static char secret[8]; void f(void) { *secret; }", "static int secret;"},
		"its name says that it holds other things":         {sodium + "unsigned char buf[32]; void f(void) { crypto_secretbox_easy(0, 0, 0, 0, buf); }"},
	} {
		if got := lines(t, proposeFor(units...)); strings.Contains(got, "\n") || !strings.HasSuffix(got, ", but "+want) {
			t.Errorf("got %q, want one line with the doubt %q", got, want)
		}
	}
}

func TestASecretStandsAtItsDeclaration(t *testing.T) {
	secrets := proposeFor("int n;", "\n\nchar secret[8];\nvoid f(void) { *secret; }").Secrets
	if len(secrets) != 1 || secrets[0].Unit != 1 || secrets[0].Pos.File != "a.c" || secrets[0].Pos.Line != 3 {
		t.Errorf("got %+v", secrets)
	}
}

func TestAPackNeedsItsLibrarysHeader(t *testing.T) {
	for text, want := range map[string]string{
		sodium: "libsodium",
		"# 1 \"vendor/sodium/box.h\" 1\n" + secretbox: "libsodium",
		secretbox: "",
		"# 1 \"curl/easy.h\" 1\nvoid curl_free(void *);":    "curl",
		"# 1 \"curl/easy.h\" 1\nvoid curl_free(void *p) {}": "",
	} {
		if got := strings.Join(proposeFor(text, text).Packs, " "); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestTargets(t *testing.T) {
	file := lex.Scan("a.c", []byte("typedef struct { int m; } T; struct s { int n; } v; enum { E }; int f(int p) { int l; }"))
	want := []string{"T", "T.m", "f", "f.l", "f.p", "struct s", "struct s.n", "v"}
	if got := Targets("a.c", file, nil); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
