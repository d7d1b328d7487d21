package paged

import "testing"

func TestItemsKeepTheirPlaceAsTheListGrows(t *testing.T) {
	const count = 3*pageSize + 1
	var list List[int32]
	list.Push(0)
	first := list.At(0)
	for i := int32(1); i < count; i++ {
		if at := list.Push(-i); at != i {
			t.Fatalf("item %d has the index %d", i, at)
		}
	}
	for i := range list.Len() {
		if *list.At(i) != -i {
			t.Fatalf("item %d is %d", i, *list.At(i))
		}
	}
	if list.Len() != count || first != list.At(0) {
		t.Errorf("%d items of %d, or the first has moved", list.Len(), count)
	}
}
