// Package parser generates small protocol parsers from the rules in docs/untrusted-input.md.
// Each reads or measures a number, tests it, and uses it. A flaw spoils the test.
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
static char spare[200];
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
	SumWraps  // the test adds to the number, which may be the greatest of its type
	BelowZero // the use takes from the number, which has no lower limit
)

// Flaws lists every flaw but None.
var Flaws = []Flaw{NoTest, OtherNumber, OnePath, ReadAgain, Negative, OneTooMany, SumWraps, BelowZero}

func (f Flaw) String() string {
	return [...]string{
		"no flaw", "no test", "a test of another number", "a test on one path", "a new number after the test", "no test for a negative",
		"a bound of one too many", "a test whose sum wraps", "a subtraction below zero",
	}[f]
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
	fieldsOfKind, sinksOfKind := parsedFields, numberSinks
	switch r.IntN(4) {
	case 0:
		fieldsOfKind = measuredFields
	case 1:
		fieldsOfKind, sinksOfKind = []field{textLength}, textSinks
	}
	for {
		p := Parser{pick(r, fieldsOfKind), pick(r, guards), pick(r, sinksOfKind), pick(r, routes), 4 + r.IntN(120)}
		if p.isCoherent() {
			return p
		}
	}
}

// isCoherent says whether the parts go together. A measured number only matters to a buffer
// of known size. A copy of text needs the packet, and is not made safe by a change of its length.
func (p Parser) isCoherent() bool {
	if p.sink.copiesText {
		return p.route.keepsPacket && !p.guard.clamps
	}
	return !p.field.measured || !p.sink.unsized
}

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// Allows says whether the rules refuse the parser with a flaw.
func (p Parser) Allows(f Flaw) bool {
	switch f {
	case Negative:
		return p.field.signed && p.sink.least == 0
	case OneTooMany:
		return !p.sink.unsized
	case ReadAgain:
		return !p.sink.copiesText
	case SumWraps:
		return p.field.wraps && !p.sink.unsized && p.sink.least == 0
	case BelowZero:
		return p.sink.least > 0
	case None, NoTest, OtherNumber, OnePath:
	}
	return true
}

// conditions gives the tests that a value $v fits, and that it does not.
func (p Parser) conditions(flaw Flaw) (fits, misfits string) {
	switch {
	case flaw == SumWraps:
		return "$v + 4 <= $most + 4", "$v + 4 > $most + 4"
	case flaw == BelowZero:
		return "$v >= 0 && $v <= $most", "$v < 0 || $v > $most"
	case flaw == Negative, !p.field.signed && p.sink.least == 0:
		return "$v <= $most", "$v > $most"
	}
	return "$v >= $least && $v <= $most", "$v < $least || $v > $most"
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
	case None, Negative, OneTooMany, SumWraps, BelowZero:
	}
	fits, misfits := p.conditions(flaw)
	most := p.room - p.sink.spare
	if flaw == OneTooMany {
		most++
	}
	expand := func(text string) string {
		text = strings.NewReplacer("$test", test, "$use", p.sink.use).Replace(text)
		for _, v := range []string{"$n", "other", "v"} {
			text = strings.NewReplacer("$fits("+v+")", strings.ReplaceAll(fits, "$v", v), "$misfits("+v+")", strings.ReplaceAll(misfits, "$v", v)).Replace(text)
		}
		return strings.NewReplacer(
			"$n", number, "$type", p.field.typ, "$read", fmt.Sprintf(p.field.read, 4), "$again", fmt.Sprintf(p.field.read, 12),
			"$least", fmt.Sprint(p.sink.least), "$most", fmt.Sprint(most), "$room", fmt.Sprint(p.room), "@", name+"_",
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
