package choice_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/choice"
	"flowcc/rewrite/internal/lang/policy"
)

const libraries = sample.Whole + `#pragma flowcc use(curl)
#pragma flowcc use(openssl)
int curl_easy_setopt(void *, int, ...);
int EVP_EncryptUpdate(void *, char *, int *, const char *, int);
`

// accepted says, for each call in some statements, what a parameter takes once the contracts are chosen. It is nil for the default.
func accepted(t *testing.T, policyLines, statements string, param int) []*policy.Accepted {
	t.Helper()
	bodies := sample.Program(t, libraries+policyLines+"void f(void *h, char *out, int n) {"+statements+"}").Bodies
	choice.Rewrite(bodies)
	body := bodies[slices.IndexFunc(bodies, func(b *ir.Body) bool { return b.Name() == "f" })]
	var all []*policy.Accepted
	for i := range body.Instrs {
		if call := &body.Instrs[i]; call.Op == ir.Call {
			all = append(all, body.Callee(call).Contract.Param(param).Accepted)
		}
	}
	return all
}

func takesAnything(a *policy.Accepted) bool {
	return a != nil && a.String() == policy.Anything().String()
}

func TestOnlyAnOptionForAPasswordTakesOne(t *testing.T) {
	const password, url = "curl_easy_setopt(h, 10174, key);", "curl_easy_setopt(h, 10002, key);"
	for statements, want := range map[string][]bool{
		url + password + url:                                                       {false, true, false},
		"curl_easy_setopt(h, n, key);":                                             {false},
		"int option = 10174; curl_easy_setopt(h, option, key);":                    {true},
		"int option = 10174; if (n) option = n; curl_easy_setopt(h, option, key);": {false},
	} {
		if got := accepted(t, "", statements, 2); !slices.EqualFunc(got, want, func(a *policy.Accepted, takes bool) bool { return takesAnything(a) == takes }) {
			t.Errorf("%s: got %v, want %v", statements, got, want)
		}
	}
}

func TestAdditionalDataMustBePlain(t *testing.T) {
	got := accepted(t, "", "EVP_EncryptUpdate(h, 0, &n, key, 16); EVP_EncryptUpdate(h, out, &n, key, 16);", 3)
	if takesAnything(got[0]) || !takesAnything(got[1]) {
		t.Errorf("got %v", got)
	}
}

func TestTheUsersOwnAnnotationComesFirst(t *testing.T) {
	got := accepted(t, "#pragma flowcc for(EVP_EncryptUpdate) param(4) any\n", "EVP_EncryptUpdate(h, 0, &n, key, 16);", 3)
	if !takesAnything(got[0]) {
		t.Errorf("got %v", got)
	}
}
