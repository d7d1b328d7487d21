package intmap_test

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"testing"

	"flowcc/rewrite/internal/declared/typing/intmap"
)

const keys = 100 // enough for three levels

// version is a map, and the built-in map that it should equal. Each value is its own key.
type version struct {
	got  intmap.Map[int]
	want map[int]*int
}

// history makes versions, each by one change to a recent one.
func history() []version {
	random := rand.New(rand.NewPCG(1, 1))
	versions := []version{{want: map[int]*int{}}}
	for range 500 {
		old := versions[max(0, len(versions)-1-random.IntN(4))]
		key, want := random.IntN(keys), maps.Clone(old.want)
		want[key] = new(key)
		if random.IntN(4) == 0 {
			delete(want, key)
		}
		versions = append(versions, version{old.got.With(key, want[key]), want})
	}
	return versions
}

func TestEveryVersionKeepsItsValues(t *testing.T) {
	for i, v := range history() {
		for key := range keys {
			if v.got.Get(key) != v.want[key] {
				t.Fatalf("version %d is wrong at %d", i, key)
			}
		}
		visited := map[int]*int{}
		v.got.Each(func(value *int) { visited[*value] = value })
		if !maps.Equal(visited, v.want) {
			t.Fatalf("Each visits %d values of version %d, which has %d", len(visited), i, len(v.want))
		}
	}
}

func TestTwoVersionsMergeWhereTheyDiffer(t *testing.T) {
	versions := history()
	for i, a := range versions {
		b := versions[i*7%len(versions)]
		visited := map[int]bool{}
		intmap.EachDifference(a.got, b.got, func(x, y *int) { visited[*cmp.Or(x, y)] = true })
		merged := intmap.Merge(a.got, b.got, func(x, y *int) *int { return cmp.Or(y, x) })
		for key := range keys {
			if visited[key] != (a.want[key] != b.want[key]) || merged.Get(key) != cmp.Or(b.want[key], a.want[key]) {
				t.Fatalf("pair %d is wrong at %d", i, key)
			}
		}
		if intmap.Merge(a.got, b.got, func(x, _ *int) *int { return x }) != a.got {
			t.Fatalf("pair %d: a merge that changes nothing makes a new version", i)
		}
	}
}
