package soundness_test

// This file compares flowcc's verdict on each line with the reference checker's.

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"flowcc/integration/soundness/internal/reference"
)

const casesInFile = 1000

func TestReference(t *testing.T) {
	eachSeed(t, 10, func(t *testing.T, seed uint64) {
		r := random(seed)
		cases := make([]reference.Case, casesInFile)
		texts := []string{reference.Prologue}
		verdicts := map[reference.Verdict]int{}
		for i := range cases {
			cases[i] = reference.Generate(r, fmt.Sprint("c", i))
			texts = append(texts, cases[i].Text)
			verdicts[cases[i].Verdict]++
		}
		if allowed := verdicts[reference.Allowed]; len(verdicts) != 5 || allowed < casesInFile/4 || allowed > casesInFile*3/4 {
			t.Errorf("the verdicts are one-sided: %v", verdicts)
		}
		findings := check(t, t.ArtifactDir(), "cases.c", strings.Join(texts, ""), compilerFor(seed))
		last := strings.Count(reference.Prologue, "\n")
		for _, c := range cases {
			first := last + 1
			last += strings.Count(c.Text, "\n")
			got := slices.DeleteFunc(slices.Clone(findings), func(f finding) bool { return f.Line < first || f.Line > last })
			if !agrees(c.Verdict, last, got) {
				t.Errorf("lines %d to %d: want %q at the last, got %+v\n%s", first, last, c.Verdict, got, c.Text)
			}
		}
	})
}

func agrees(want reference.Verdict, line int, got []finding) bool {
	if want == reference.Allowed {
		return len(got) == 0
	}
	return len(got) == 1 && got[0].Line == line && got[0].Code == string(want)
}
