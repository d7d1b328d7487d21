package compare

// This file judges a name, for data of which the flow graph cannot tell what it is.

import (
	"slices"
	"strings"
	"unicode"
)

var secretWords = []string{"mac", "hmac", "cmac", "tag", "digest", "mic", "icv", "pass", "passwd", "password", "passphrase", "secret"}

// NamesSecret says whether the last member in a name such as "packet.auth_tag" has a word for a MAC or a password.
func NamesSecret(name string) bool {
	name = name[strings.LastIndexByte(name, '.')+1:]
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(secretWords, word) })
}
