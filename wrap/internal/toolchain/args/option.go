package args

// This file reads one option with its values.

import (
	"strings"
	"sync"
)

// option is one option of a command line.
type option struct {
	spec
	// words are the option and its separate values, as a pass must spell them.
	words []string
	value string
	// incomplete says that the command line ended before the value.
	incomplete bool
}

var specs = sync.OnceValue(func() map[string]spec {
	byName := make(map[string]spec, 512)
	for _, row := range table {
		for name := range strings.FieldsSeq(row.names) {
			byName[name] = row.spec
		}
	}
	return byName
})

// longestName bounds the search for a prefix, since a -D can be very long.
const longestName = 40

// readOption reads the option that starts words.
func readOption(words []string) option {
	found, value, count := lookUp(words[0])
	if count >= len(words) {
		return option{spec: found, words: words, incomplete: true}
	}
	if count > 0 {
		value = words[1]
	}
	return option{spec: found, words: words[:1+count], value: value}
}

// lookUp gives a word's spec, its joined value, and how many more words it takes.
func lookUp(word string) (found spec, value string, count int) {
	if found, ok := specs()[word]; ok {
		return found, "", found.form.words()
	}
	// These two spell a target into their name and take the next word still.
	if strings.HasPrefix(word, "-Xarch_") || strings.HasPrefix(word, "-Xopenmp-target=") {
		return spec{separate, preprocessing, hidesText}, "", 1
	}
	for n := min(len(word)-1, longestName); n > 1; n-- {
		switch found, ok := specs()[word[:n]]; {
		case ok && (found.form == prefix || found.form == either):
			return found, word[n:], 0
		case ok && found.form == separate && word[n] == '=':
			return found, word[n+1:], 0
		}
	}
	// gcc reads an unknown --name as -fname.
	if name, ok := strings.CutPrefix(word, "--"); ok {
		if found, value, _ := lookUp("-f" + name); found.role != dialect {
			return found, value, 0
		}
	}
	return spec{flag, dialect, movesSearch}, "", 0
}

func (f form) words() int {
	switch f {
	case separate, either:
		return 1
	case twoWords:
		return 2
	case threeWords:
		return 3
	default:
		return 0
	}
}

// readForwarded reads the words that were handed past the driver by carrier,
// such as -Xclang, and spells each option with its carrier again.
func readForwarded(carrier string, words []string) []option {
	var options []option
	for len(words) > 0 {
		opt := readOption(words)
		// The preprocessor's own -MD takes the file's name; the driver's does not.
		if (words[0] == "-MD" || words[0] == "-MMD") && len(words) > 1 {
			opt.words = words[:2]
		}
		words = words[len(opt.words):]
		var carried []string
		for _, word := range opt.words {
			carried = append(carried, carrier, word)
		}
		opt.words = carried
		options = append(options, opt)
	}
	return options
}
