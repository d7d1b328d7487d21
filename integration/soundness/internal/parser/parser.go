// Package parser generates small protocol parsers from the rules in docs/untrusted-input.md.
// Each reads a number from a packet, tests it, and uses it. A flaw spoils the test.
package parser

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Prelude opens both files of a batch of parsers.
const Prelude = `#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#pragma flowcc use(network)
struct header { uint16_t kind, length; };
static inline size_t long_form(const unsigned char *from) {
    size_t n = 0;
    for (int i = 1; i <= (from[0] & 3); i++) n = n << 8 | from[i];
    return n;
}
`

// Flaw is what is wrong with a parser's test.
type Flaw uint8

// The flaws.
const (
	None Flaw = iota
	NoTest
	OtherNumber // another number of the packet is tested
	OnePath
	ReadAgain // the variable is given a new number after the test
	Negative
	OneTooMany
)

// Flaws lists every flaw but None.
var Flaws = []Flaw{NoTest, OtherNumber, OnePath, ReadAgain, Negative, OneTooMany}

func (f Flaw) String() string {
	return [...]string{"no flaw", "no test", "a test of another number", "a test on one path", "a new number after the test", "no test for a negative", "a bound of one too many"}[f]
}

// Parser is one choice of each part.
type Parser struct {
	field field
	guard guard
	sink  sink
	route route
	// room is the length of the buffer.
	room int
}

// Generate picks the parts of a parser.
func Generate(r *rand.Rand) Parser {
	return Parser{pick(r, fields), pick(r, guards), pick(r, sinks), pick(r, routes), 4 + r.IntN(120)}
}

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// Allows says whether the rules refuse the parser with a flaw.
func (p Parser) Allows(f Flaw) bool {
	return (f != Negative || p.field.signed) && (f != OneTooMany || p.sink.hasBuffer)
}

// Render gives the parser's text in two files. Each name that it declares starts with name.
func (p Parser) Render(name string, flaw Flaw) (front, back string) {
	number, test := p.route.number, p.guard.test
	switch flaw {
	case NoTest:
		test = ""
	case OtherNumber:
		test = "$type other = $again; " + strings.ReplaceAll(test, "$n", "other")
	case OnePath:
		test = "if (fd > 2) { " + test + " }"
	case ReadAgain:
		test += " $n = $again;"
	case None, Negative, OneTooMany:
	}
	most, fits, misfits := p.room-p.sink.spare, "$v >= 0 && $v <= $most", "$v < 0 || $v > $most"
	if flaw == OneTooMany {
		most++
	}
	if flaw == Negative || !p.field.signed {
		fits, misfits = "$v <= $most", "$v > $most"
	}
	expand := func(text string) string {
		text = strings.NewReplacer("$test", test, "$use", p.sink.use).Replace(text)
		for _, v := range []string{"$n", "other", "v"} {
			text = strings.NewReplacer("$fits("+v+")", strings.ReplaceAll(fits, "$v", v), "$misfits("+v+")", strings.ReplaceAll(misfits, "$v", v)).Replace(text)
		}
		return strings.NewReplacer(
			"$n", number, "$type", p.field.typ, "$read", fmt.Sprintf(p.field.read, 4), "$again", fmt.Sprintf(p.field.read, 12),
			"$most", fmt.Sprint(most), "$room", fmt.Sprint(p.room), "@", name+"_",
		).Replace(text)
	}
	shared := "struct @message { $type length; int fd; };\nextern char @buffer[$room];\n"
	return expand(shared + p.guard.declares + p.route.declares + receiver + p.route.front + "}\n"),
		expand(shared + "char @buffer[$room];\n" + p.guard.defines + p.route.back)
}

const receiver = `void @receive(int fd) {
    _Alignas(4) unsigned char packet[256] = { 0 };
    if (recv(fd, packet, sizeof packet - 1, 0) < 32) return;
`
