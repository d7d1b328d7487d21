package parser

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestEachAllowedFlawChangesTheTextAndLeavesNoHole(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 100 {
		p := Generate(r)
		front, back := p.Render("p", None)
		sound := front + back
		for _, flaw := range Flaws {
			front, back := p.Render("p", flaw)
			if flawed := front + back; p.Allows(flaw) && flawed == sound || strings.ContainsAny(sound+flawed, "$@") {
				t.Fatalf("with %v:\n%s", flaw, flawed)
			}
		}
	}
}
