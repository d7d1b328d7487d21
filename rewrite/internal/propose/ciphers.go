package propose

// This file finds the ciphers and hashes that a project carries in its own tree. What is secret inside
// one comes from its callers by inference, so a label there adds only a second name for the same key.

import (
	"path"
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
)

// cipherWords are in the names of such files.
const cipherWords = "aes rijndael des blowfish blf twofish camellia serpent chacha chachapoly salsa poly umac sha md blake keccak " +
	"siphash arcfour mlkem mldsa sntrup"

// A file with another name is one if it has leastMixes shifts and exclusive ors, and one for each tokensPerMix tokens.
const leastMixes, tokensPerMix = 60, 100

// mixing counts those operators in the functions of a file, and their tokens.
type mixing struct{ operators, tokens int }

func (s *surveyor) mixingHere() *mixing {
	file, _ := s.File.Source(s.current.Last)
	if s.mixing[file] == nil {
		s.mixing[file] = &mixing{}
	}
	return s.mixing[file]
}

func (s *surveyor) noteOperator(op lex.Sym) {
	if op == lex.Caret || op == lex.Shr {
		s.mixingHere().operators++
	}
}

func (s *surveyor) noteSize(u *sema.Unit) { s.mixingHere().tokens += int(u.Last - u.First) }

// markCiphers marks the places that are declared in such a file. A header with no code declares what other files use too.
func (s *surveyor) markCiphers() {
	for _, p := range s.places {
		if m := s.mixing[p.pos.File]; m != nil {
			mixesBits := m.operators >= leastMixes && m.operators*tokensPerMix >= m.tokens
			p.inCipher = mixesBits || among(cipherWords, wordsOf(strings.TrimSuffix(path.Base(p.pos.File), ".c"))...)
		}
	}
}

// doubtCiphers leaves them alone in a project that has no other keys, such as a library of ciphers.
func doubtCiphers(guesses []guess) {
	if !slices.ContainsFunc(guesses, func(g guess) bool { return g.doubt == "" && !g.inCipher && g.kind != password }) {
		return
	}
	for i, g := range guesses {
		if g.inCipher && g.doubt == "" {
			guesses[i].doubt = "it is inside a cipher, whose callers have the better place"
		}
	}
}
