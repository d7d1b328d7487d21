// Package cause groups findings by the statements that carry them. It knows neither graph nor C:
// it only asks which findings would be left if some candidates were released.
package cause

import (
	"maps"
	"slices"
)

// Oracle tells, for each of at most 64 sets of candidates, which findings are left once that set is released.
// Bit i of a finding is for set i.
type Oracle func(released [][]int) []uint64

// Group is some candidates, the weightiest first, and exactly the findings that go with them.
type Group struct {
	Candidates, Findings []int
}

const (
	batch = 64
	// maxMerges is how often groups that overlap are joined. What overlaps after that is left out.
	maxMerges = 4
)

// Find gives groups that share no finding. Of two candidates that do the same, it takes the one with the lower number.
// A finding that several candidates reach is in one group with them all.
func Find(candidates int, left Oracle) []Group {
	if candidates == 0 {
		return nil
	}
	needs := needsOf(candidates, left)
	weights, joined := make([]int, candidates), newPartition(candidates)
	for _, need := range needs {
		for _, candidate := range need {
			weights[candidate]++
			joined.join(candidate, need[0])
		}
	}
	for round := 0; ; round++ {
		groups := joined.groups(weights)
		sets := make([][]int, len(groups))
		for i, g := range groups {
			sets[i] = g.Candidates
		}
		for i, gone := range goneUnder(sets, left) {
			groups[i].Findings = gone
		}
		apart, overlaps := joined.joinOverlapping(groups)
		if !overlaps || round == maxMerges {
			return apart
		}
	}
}

// goneUnder lists, for each set of candidates, the findings that go with it.
func goneUnder(sets [][]int, left Oracle) [][]int {
	gone := make([][]int, len(sets))
	for first := 0; first < len(sets); first += batch {
		some := sets[first:min(first+batch, len(sets))]
		for finding, bits := range left(some) {
			for i := range some {
				if bits&(1<<i) == 0 {
					gone[first+i] = append(gone[first+i], finding)
				}
			}
		}
	}
	return gone
}

// needsOf gives, for each finding that the candidates can remove, the one of the fewest that does so alone, or else all of them that it needs.
func needsOf(candidates int, left Oracle) map[int][]int {
	all := make([]int, candidates)
	for i := range all {
		all[i] = i
	}
	trial := try(all, left)
	if fewest := trial.fewest(left); len(fewest) < len(all) {
		trial = try(fewest, left)
	}
	needs := map[int][]int{}
	for _, i := range trial.byWeight() {
		for _, finding := range trial.alone[i] {
			if needs[finding] == nil {
				needs[finding] = []int{trial.set[i]}
			}
		}
	}
	for _, finding := range trial.gone {
		if needs[finding] == nil {
			needs[finding] = trial.neededBy(finding)
		}
	}
	maps.DeleteFunc(needs, func(_ int, need []int) bool { return need == nil })
	return needs
}

// partition has, by candidate, another of its group, or itself.
type partition []int

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) find(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(a, b int) {
	a, b = p.find(a), p.find(b)
	p[max(a, b)] = min(a, b)
}

// groups lists the candidates that have a weight, group by group.
func (p partition) groups(weights []int) []Group {
	var groups []Group
	index := map[int]int{}
	for candidate, weight := range weights {
		if weight == 0 {
			continue
		}
		if _, known := index[p.find(candidate)]; !known {
			index[p.find(candidate)], groups = len(groups), append(groups, Group{})
		}
		g := &groups[index[p.find(candidate)]]
		g.Candidates = append(g.Candidates, candidate)
	}
	for _, g := range groups {
		slices.SortStableFunc(g.Candidates, func(a, b int) int { return weights[b] - weights[a] })
	}
	return groups
}

// joinOverlapping joins the groups that share a finding. It gives those that share none with an earlier one.
func (p partition) joinOverlapping(groups []Group) (apart []Group, overlaps bool) {
	owner := map[int]int{}
	for _, g := range groups {
		shares := false
		for _, finding := range g.Findings {
			if other, owned := owner[finding]; owned {
				p.join(other, g.Candidates[0])
				shares = true
			}
			owner[finding] = g.Candidates[0]
		}
		overlaps = overlaps || shares
		if !shares {
			apart = append(apart, g)
		}
	}
	return apart, overlaps
}
