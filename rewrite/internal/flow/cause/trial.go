package cause

// This file finds few candidates that remove as much as many do. The fewest would take a search of all subsets.

import "slices"

// trial is what a set of candidates removes: as a whole, each member alone, and without each member.
type trial struct {
	set            []int
	gone           []int
	alone, without [][]int
}

func try(set []int, left Oracle) trial {
	sets := [][]int{set}
	for i := range set {
		sets = append(sets, set[i:i+1])
	}
	for i := range set {
		sets = append(sets, slices.Delete(slices.Clone(set), i, i+1))
	}
	gone := goneUnder(sets, left)
	return trial{set, gone[0], gone[1 : 1+len(set)], gone[1+len(set):]}
}

// byWeight indexes the set: first those that remove most alone, and else the earlier.
func (t trial) byWeight() []int {
	order := make([]int, len(t.set))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(t.alone[b]) - len(t.alone[a]) })
	return order
}

// neededBy lists the members without which a finding stays.
func (t trial) neededBy(finding int) (needed []int) {
	for i, candidate := range t.set {
		if _, goes := slices.BinarySearch(t.without[i], finding); !goes {
			needed = append(needed, candidate)
		}
	}
	return needed
}

// fewest drops one member after another, the lightest first, unless a finding would come back.
// Of two that lie on one way, neither is needed while the other is there, so they cannot be judged all at once.
func (t trial) fewest(left Oracle) []int {
	var kept, doubtful []int
	for _, i := range slices.Backward(t.byWeight()) {
		if len(t.without[i]) < len(t.gone) {
			kept = append(kept, t.set[i])
		} else {
			doubtful = append(doubtful, t.set[i])
		}
	}
	for len(doubtful) > 0 {
		first, last := 0, len(doubtful)
		for first < last {
			first, last = t.narrow(kept, doubtful, first, last, left)
		}
		if first == len(doubtful) {
			break
		}
		kept, doubtful = append(kept, doubtful[first]), doubtful[first+1:]
	}
	slices.Sort(kept)
	return kept
}

// narrow closes in on the most that can be dropped from the start of the doubtful, which is from least to most.
func (t trial) narrow(kept, doubtful []int, least, most int, left Oracle) (int, int) {
	stride := (most - least + batch - 1) / batch
	var counts []int
	var sets [][]int
	for dropped := most; dropped > least; dropped -= stride {
		counts, sets = append(counts, dropped), append(sets, slices.Concat(kept, doubtful[dropped:]))
	}
	for i, gone := range goneUnder(sets, left) {
		if len(gone) == len(t.gone) {
			return counts[i], most
		}
		most = counts[i] - 1
	}
	return least, most
}
