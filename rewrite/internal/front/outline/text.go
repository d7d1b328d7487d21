package outline

// This file finds the names that code uses without a token:
//
//	asm("call helper");
//	#pragma omp parallel num_threads(helper())

import (
	"strings"
	"unicode"

	"flowcc/rewrite/internal/front/lex"
)

// findNamesInText takes every word for a name, which errs on the safe side.
func (o *Outline) findNamesInText() map[lex.Sym]bool {
	names := map[lex.Sym]bool{}
	addWords := func(text string) {
		for word := range strings.FieldsFuncSeq(text, endsWord) {
			names[o.File.Lookup(word)] = true
		}
	}
	for _, second := range o.Symbols().SecondNames {
		names[o.File.Lookup(second.Name)], names[o.File.Lookup(second.Target)] = true, true
	}
	for _, pragma := range o.File.Pragmas {
		if !strings.HasPrefix(pragma.Text, "flowcc") {
			addWords(pragma.Text)
		}
	}
	blanks := strings.NewReplacer(`\n`, " ", `\r`, " ", `\t`, " ")
	for i := range o.File.End() {
		if o.File.Tokens[i].Sym == lex.Asm {
			text, _ := o.asmText(i)
			addWords(blanks.Replace(text))
		}
	}
	return names
}

func endsWord(c rune) bool { return c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) }
