package soundness_test

// This file has flowcc tell generated parsers that test their input from those that do not.

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"flowcc/integration/soundness/internal/parser"
)

const parsersInFile = 60

// variant is one parser with one flaw, and the errors that stand in it.
type variant struct {
	flaw     parser.Flaw
	text     string
	findings []finding
}

// parserFile is a source, and the variant that each of its lines belongs to.
type parserFile struct {
	text   strings.Builder
	owners []*variant
}

func (f *parserFile) add(text string, owner *variant) {
	f.text.WriteString(text)
	for range strings.Count(text, "\n") {
		f.owners = append(f.owners, owner)
	}
}

func TestParsers(t *testing.T) {
	eachSeed(t, 2, func(t *testing.T, seed uint64) {
		dir, r := t.ArtifactDir(), random(seed)
		files := map[string]*parserFile{"front.c": {}, "back.c": {}}
		for _, f := range files {
			f.add(parser.Prelude, nil)
		}
		var variants []*variant
		for range parsersInFile {
			p := parser.Generate(r)
			for _, flaw := range append([]parser.Flaw{parser.None}, parser.Flaws...) {
				if p.Allows(flaw) {
					front, back := p.Render(fmt.Sprint("p", len(variants)), flaw)
					v := &variant{flaw: flaw, text: "/* front.c */\n" + front + "/* back.c */\n" + back}
					files["front.c"].add(front, v)
					files["back.c"].add(back, v)
					variants = append(variants, v)
				}
			}
		}
		for name, f := range files {
			write(t, dir, name, f.text.String())
		}
		for _, found := range checkFiles(t, dir, []string{"front.c", "back.c"}, compilerFor(seed)) {
			v := files[found.File].owners[found.Line-1]
			v.findings = append(v.findings, found)
		}
		for _, v := range variants {
			v.wantVerdict(t)
		}
	})
}

// wantVerdict wants no error in a correct parser, and in any other exactly one, which names the flaw where it can.
func (v *variant) wantVerdict(t *testing.T) {
	t.Helper()
	says := map[parser.Flaw]string{
		parser.NoTest: "only limit|with no test|with a bound|the sender|may wrap", parser.OneTooMany: "with a bound|the sender can",
		parser.SumWraps: "may wrap|only limit", parser.BelowZero: "below zero",
	}[v.flaw]
	switch {
	case v.flaw == parser.None && v.findings == nil:
	case v.flaw == parser.None || len(v.findings) != 1 || v.findings[0].Code != "flow-input":
		t.Errorf("a parser with %s has the findings %v:\n%s", v.flaw, v.findings, v.text)
	case !regexp.MustCompile(says).MatchString(v.findings[0].Message):
		t.Errorf("a parser with %s is told %q:\n%s", v.flaw, v.findings[0].Message, v.text)
	}
}
