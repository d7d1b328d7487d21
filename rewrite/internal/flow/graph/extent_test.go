package graph

import "testing"

// A label in byte b behind p lies in byte b-n behind p+n. Every extent must keep it.
func TestAnExtentLosesNoByte(t *testing.T) {
	const reach = 6
	for from := int64(-reach); from < reach; from++ {
		for least := int64(-reach); least < reach; least++ {
			at, move := Between(from, from+3), Edge{Kind: Offset, Extent: Between(least, least+2)}
			moved, _ := move.PassExtent(at, false)
			back, _ := move.PassExtent(at, true)
			for b := from; b < from+3; b++ {
				for n := least; n < least+2; n++ {
					if !moved.Covers(Between(b-n, b-n+1)) || !back.Covers(Between(b+n, b+n+1)) {
						t.Fatalf("%v moved by %v gives %v, and back %v", at, move.Extent, moved, back)
					}
				}
			}
		}
	}
}

func TestALoadTakesOnlyWhatOverlaps(t *testing.T) {
	load := Edge{Kind: Load, Extent: Between(4, 8)}
	for at, want := range map[Extent]bool{Between(0, 4): false, Between(7, 9): true, Between(8, 1<<20): false, {}: true} {
		if _, got := load.PassExtent(at, false); got != want {
			t.Errorf("a label in %v is loaded: %t", at, got)
		}
	}
}
