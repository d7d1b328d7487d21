package explain

// This file guesses from a function's declaration what it does with an argument. The
// guess only picks the advice, and errs towards the narrow release.

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"flowcc/rewrite/internal/ir"
)

// These match one word of a name.
var (
	outputWord = lazily(`^(\w*(printf?|puts|putc|write)\w*|\w{0,4}log|log(ger|ging|msg|f|it|line|v)|(debug|dbg|dump|trace|warn|send)\w*|\w*dump|` +
		`put|show|say|display|error|err|perror|info|notice|note|fatal|die|panic|report|echo|output|emit|msg|message|alert|audit|` +
		`transmit|post|publish|upload|notify|reply|respond|system|exec\w{0,3}|popen|setenv|putenv)$`)
	outputParameter = lazily(`^(fmt|format|fd|fildes|sock|socket|sockfd)$`)
	transformWord   = lazily(`^(\w*(encode|decode|escape|quote|pack)|hex|base64|b64|convert|copy|dup|trim|strip|(to)?(lower|upper)|` +
		`swap|reverse|parse|to|from|length|len|checksum|crc\d*|xor|mix|scramble|transform|normali[sz]e)$`)
	wordStart = lazily(`([a-z])([A-Z])`)
)

// lazily compiles a pattern at its first use, since a build without errors needs none.
func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// mayBeTrusted says whether nothing in a function's declaration suggests that it prints what it gets, or hands it on.
func mayBeTrusted(c *ir.Contract) bool {
	if c.Builtin || c.Name == ir.Assembly || c.Type.Variadic || prints(c.Name) {
		return false
	}
	return !slices.ContainsFunc(c.Params, func(s *ir.Slot) bool {
		return hasWord(s.Name, outputParameter) || s.Type != nil && leadsOut(s.Type)
	})
}

// leadsOut says whether a parameter of the type is a callback, a struct with one, a stream or a list of arguments.
func leadsOut(t *ir.Type) bool {
	r := t.End().Record
	return t.IsCode() || t.Number == ir.VaList || r != nil && (strings.Contains(r.Name, "FILE") || r.Name == "struct bio_st" ||
		slices.ContainsFunc(r.Fields, func(f *ir.Field) bool { return f.Type.IsCode() }))
}

func prints(name string) bool { return hasWord(name, outputWord) }

func transforms(name string) bool { return hasWord(name, transformWord) }

// hasWord says whether a name has a word that matches, between underscores or changes of case.
func hasWord(name string, word func() *regexp.Regexp) bool {
	return slices.ContainsFunc(strings.Split(strings.ToLower(wordStart().ReplaceAllString(name, "${1}_$2")), "_"), word().MatchString)
}
