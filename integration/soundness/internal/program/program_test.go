package program

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func generated(seed uint64, whole bool) []Line {
	return Generate(rand.New(rand.NewPCG(seed, 0)), "f", whole)
}

func TestASeedGivesOneProgram(t *testing.T) {
	for seed := range uint64(20) {
		if !slices.Equal(generated(seed, true), generated(seed, true)) {
			t.Errorf("seed %d gives two", seed)
		}
	}
}

func TestOnlyAWholeProgramHasSeveralFiles(t *testing.T) {
	for _, whole := range []bool{false, true} {
		if got := slices.ContainsFunc(generated(1, whole), func(l Line) bool { return l.File != Last }); got != whole {
			t.Errorf("whole is %v, and several files is %v", whole, got)
		}
	}
}

func TestALineThatCanBeTakenOutClosesItsBraces(t *testing.T) {
	for seed := range uint64(20) {
		for _, line := range generated(seed, true) {
			if line.Role != Structure && strings.Count(line.Text, "{") != strings.Count(line.Text, "}") {
				t.Errorf("seed %d: %s", seed, line.Text)
			}
		}
	}
}
