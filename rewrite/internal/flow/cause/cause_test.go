package cause

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// findings has, for each finding, the candidates on each of its ways. It goes once every way has a released one.
type findings [][][]int

func (all findings) left(released [][]int) []uint64 {
	left := make([]uint64, len(all))
	for finding, ways := range all {
		for i, set := range released {
			isCut := func(way []int) bool {
				return slices.ContainsFunc(way, func(c int) bool { return slices.Contains(set, c) })
			}
			if slices.ContainsFunc(ways, func(way []int) bool { return !isCut(way) }) {
				left[finding] |= 1 << i
			}
		}
	}
	return left
}

func TestGroups(t *testing.T) {
	for name, c := range map[string]struct {
		findings
		want string
	}{
		"two causes":                    {findings{{{0}}, {{1}}, {{0}}}, "[{[0] [0 2]} {[1] [1]}]"},
		"a finding with no cause":       {findings{{{0}, {}}, {{0}}}, "[{[0] [1]}]"},
		"two that one finding needs":    {findings{{{0}, {1}}, {{1}}}, "[{[1 0] [0 1]}]"},
		"the earlier of two on one way": {findings{{{0, 1}}}, "[{[0] [0]}]"},
		"one store for two sources":     {findings{{{0, 2}, {1, 2}}}, "[{[2] [0]}]"},
		"two ways with two on each":     {findings{{{0, 2}, {1, 3}}}, "[{[0 1] [0]}]"},
	} {
		if got := fmt.Sprint(Find(4, c.left)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestOneFindingGetsASetOfWhichEachIsNeeded(t *testing.T) {
	const candidates = 200
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		ways := make([][]int, 1+random.IntN(8))
		for i := range ways {
			ways[i] = random.Perm(candidates)[:1+random.IntN(5)]
		}
		all := findings{ways}
		groups := Find(candidates, all.left)
		if len(groups) != 1 || all.left([][]int{groups[0].Candidates})[0] != 0 {
			t.Fatalf("%v gives %v", ways, groups)
		}
		for i := range groups[0].Candidates {
			if all.left([][]int{slices.Delete(slices.Clone(groups[0].Candidates), i, i+1)})[0] == 0 {
				t.Errorf("%v: %v has one too many", ways, groups[0].Candidates)
			}
		}
	}
}
