package program

// This file writes control flow. Each loop has a counter that nothing else changes, so every program ends.

import (
	"fmt"
	"slices"
	"strings"
)

// compound is a statement that holds others. A line that is just BLOCK stands
// for statements, and # for a number of the statement's own.
type compound struct {
	text string
	// jumps may be used in its blocks.
	jumps []string
}

func compounds() []compound {
	loop := []string{"break;", "continue;"}
	return []compound{
		{"if ($test$) {\nBLOCK\n}", nil},
		{"if ($test$) {\nBLOCK\n} else {\nBLOCK\n}", nil},
		{"for (u i# = 0; i# < 3; i#++) {\nBLOCK\n}", loop},
		{"for (u i# = 0, n# = $value$ & 3; i# < n#; i#++, $local$++) {\nBLOCK\n}", loop},
		{"{ u i# = 0; while (i#++ < 3 && ($test$)) {\nBLOCK\n} }", loop},
		{"{ u i# = 0; while (++$local$, ($test$) && i#++ < 3) {\nBLOCK\n} }", loop},
		{"{ u i# = 0; do {\nBLOCK\n} while (i#++ < 2 && ($test$)); }", loop},
		{"switch ($value$ & 3) {\ncase 0:;\nBLOCK\ncase 1:;\nBLOCK\nbreak;\ndefault:;\nBLOCK\n}", []string{"break;"}},
		{"BLOCK\nBLOCK\nahead#:;", []string{"goto ahead#;", "goto ahead#;"}},
		{"{ u i# = 0; again#:;\nBLOCK\nif (($test$) && i#++ < 2) goto again#; }", nil},
		{"if ($test$) goto inside#;\nif ($test$) {\nBLOCK\ninside#:;\nBLOCK\n}", nil},
		{"{ void *to# = ($test$) ? &&near# : &&far#; goto *to#; }\nnear#:;\nBLOCK\nfar#:;", nil},
	}
}

// block writes statements, which may leave it by one of the jumps.
func (g *generator) block(jumps []string, length, depth int) {
	for range length {
		switch roll := g.IntN(12); {
		case roll < 3 && depth > 0:
			g.compound(jumps, depth-1)
		case roll < 6 && len(jumps) > 1:
			g.add(Statement, "if ($test$) "+jumps[g.IntN(len(jumps))])
		case roll == 6 && g.IntN(2) == 0:
			g.add(Statement, "if ($test$) "+jumps[0])
		default:
			g.add(Statement, "$statement$")
		}
	}
}

func (g *generator) compound(jumps []string, depth int) {
	all := compounds()
	c := all[g.IntN(len(all))]
	g.serial++
	number := strings.NewReplacer("#", fmt.Sprint(g.serial))
	jumps = slices.Clone(jumps)
	for _, jump := range c.jumps {
		jumps = append(jumps, number.Replace(jump))
	}
	for line := range strings.SplitSeq(number.Replace(c.text), "\n") {
		if line == "BLOCK" {
			g.block(jumps, 1+g.IntN(2), depth)
		} else {
			g.add(Structure, line)
		}
	}
}
