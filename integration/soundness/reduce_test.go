package soundness_test

// This file shrinks a program that leaks though flowcc accepts it, so that a person can see why.

import (
	"fmt"
	"regexp"
	"testing"

	"flowcc/integration/soundness/internal/program"
)

// reduce tries copies that each lack some lines, and goes on with the shortest that still shows the fault.
func reduce(t *testing.T, lines []program.Line, compiler string) []program.Line {
	dir, r, name := t.TempDir(), random(1), regexp.MustCompile(`program\d+`)
	for _, oneIn := range []int{2, 2, 2, 2, 3, 3, 4} {
		copies := make(batch, 16)
		for i := range copies {
			for _, line := range lines {
				if line.Role == program.Structure || r.IntN(oneIn) != 0 {
					line.Text = name.ReplaceAllString(line.Text, fmt.Sprint("program", i))
					copies[i] = append(copies[i], line)
				}
			}
		}
		copies = copies.pruned(t, dir, compiler)
		for _, i := range copies.interfering(t, dir, compiler) {
			if len(copies[i]) < len(lines) {
				lines = copies[i]
			}
		}
	}
	return lines
}
