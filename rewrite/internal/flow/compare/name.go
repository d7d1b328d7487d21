package compare

// This file judges a name, for data of which the flow graph cannot tell what it is.

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

var (
	word        = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]+`) })
	secretWords = []string{"mac", "hmac", "cmac", "tag", "digest", "mic", "icv", "pass", "passwd", "password", "passphrase", "secret"}
)

// NamesSecret says whether a name such as "auth_tag" or "userPassword" ends in a word for a MAC or a password, or in one of some others.
func NamesSecret(name string, others ...string) bool {
	words := word().FindAllString(name, -1)
	if len(words) == 0 {
		return false
	}
	last := strings.ToLower(words[len(words)-1])
	return slices.ContainsFunc(slices.Concat(secretWords, others), func(w string) bool { return last == w || last == w+"s" })
}
