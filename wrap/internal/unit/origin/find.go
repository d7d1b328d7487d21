package origin

// This file finds the product that an object of a link is. A pragma does not
// change an object, so equal objects may come from builds with other annotations.

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/object"
)

// Finder serves one link. It is for one goroutine.
type Finder struct {
	store   *cache.Cache
	ids     map[object.Object]object.ID
	shelves map[shelf][]cache.Key
	// below holds, for each directory that has been walked, its files by their names.
	below map[string]map[string][]string
	// Trees are the directories in which the project's sources and objects may lie.
	Trees []string
}

// shelf is the keys of a kind that have one first byte.
type shelf struct {
	kind  cache.Kind
	first byte
}

// NewFinder reads nothing yet.
func NewFinder(store *cache.Cache) *Finder {
	return &Finder{
		store: store, ids: map[object.Object]object.ID{},
		shelves: map[shelf][]cache.Key{}, below: map[string]map[string][]string{},
	}
}

// id is zero for an object that cannot be read.
func (f *Finder) id(o object.Object) object.ID {
	id, known := f.ids[o]
	if !known {
		id, _ = o.ID()
		f.ids[o] = id
	}
	return id
}

// keys lists the keys of a kind that start with prefix.
func (f *Finder) keys(kind cache.Kind, prefix []byte) []cache.Key {
	at := shelf{kind, prefix[0]}
	all, listed := f.shelves[at]
	if !listed {
		all = f.store.Keys(kind, prefix[:1])
		f.shelves[at] = all
	}
	return slices.DeleteFunc(slices.Clone(all), func(key cache.Key) bool { return !bytes.HasPrefix(key[:], prefix) })
}

// keysOf lists the keys of the products that are equal to an object.
func (f *Finder) keysOf(o object.Object) []cache.Key {
	if start := o.IDStart(); start != nil && len(f.keys(cache.Object, start)) == 0 {
		return nil
	}
	id := f.id(o)
	return f.keys(cache.Object, id[:])
}

// ConsultCacheOf lets the finder read the cache that an object was recorded in, which sudo or another FLOWCC_CACHE may hide.
func (f *Finder) ConsultCacheOf(o object.Object) {
	if !isMarked(o) {
		return
	}
	if marked, _ := readMark(o.Path, f.id(o)); marked.Linkage.Cache != "" && marked.Linkage.Cache != f.store.Dir() {
		f.store.Consult(marked.Linkage.Cache)
		clear(f.shelves)
	}
}

// MayKnow says whether Find has anything to go by.
func (f *Finder) MayKnow(o object.Object) bool { return isMarked(o) || len(f.keysOf(o)) > 0 }

// Found is what is known of an object.
type Found struct {
	// Products has several if they are equally likely.
	Products []Product
	// Marked says that the object is part of a program, even if Products is empty.
	Marked bool
	// place is where the object is. certain says that the products are its own, and not only equal to it.
	place   string
	certain bool
}

// Find looks for an object by its mark, then by its path, and then by its contents alone.
func (f *Finder) Find(o object.Object) Found {
	if !f.MayKnow(o) {
		return Found{}
	}
	id, place := f.id(o), placeOf(o)
	var found Found
	if o.IsFile() {
		found = f.byMark(o.Path, id)
		if found.Products != nil {
			found.place, found.certain = place, true
			return found
		}
	}
	if product, ok := f.load(id, place); ok {
		return Found{Products: []Product{product}, place: place}
	}
	var candidates []Product
	for _, key := range f.keysOf(o) {
		if product, ok := cache.Load[Product](f.store, cache.Object, key); ok && key == keyOf(id[:], []byte(product.Path)) {
			candidates = append(candidates, product)
		}
	}
	found.Products, found.place = likeliest(candidates, place), place
	return found
}

// Inherit describes what is made of some files, and says whether any is part of a program.
func (f *Finder) Inherit(inputs []object.Object) (heir Product, inProgram bool) {
	for _, o := range inputs {
		found := f.Find(o)
		if found.Marked && len(found.Products) == 0 {
			heir.Unknown = append(heir.Unknown, o.Name())
		}
		for _, p := range found.Products {
			heir.Units, heir.Told = append(heir.Units, p.Units...), append(heir.Told, p.Told...)
		}
	}
	return heir, len(heir.Units)+len(heir.Unknown) > 0
}

// placeOf gives an object's real path. A member is taken to lie beside its archive.
func placeOf(o object.Object) string {
	if o.Path == object.Stdin {
		return pipePlace()
	}
	if o.IsFile() {
		return realPath(o.Path)
	}
	return filepath.Join(filepath.Dir(realPath(o.Path)), o.Base())
}

func (f *Finder) load(id object.ID, path string) (Product, bool) {
	return cache.Load[Product](f.store, cache.Object, keyOf(id[:], []byte(path)))
}

func (f *Finder) byMark(path string, id object.ID) Found {
	marked, ok := readMark(path, id)
	if product, cached := f.load(id, marked.Path); cached && product.Time == marked.Time {
		return Found{Products: []Product{product}}
	}
	if len(marked.Units) == 0 {
		return Found{Marked: ok}
	}
	return Found{Products: []Product{marked}}
}

// likeliest picks the products that were made nearest to place. Of those that one
// command has made, the last stands for all.
func likeliest(products []Product, place string) []Product {
	slices.SortFunc(products, func(a, b Product) int { return cmp.Compare(b.Time, a.Time) })
	var best []Product
	var bestRank []int
	for _, p := range products {
		rank := rankOf(p, place)
		switch order := slices.Compare(rank, bestRank); {
		case order > 0:
			best, bestRank = []Product{p}, rank
		case order == 0 && !slices.ContainsFunc(best, p.hasCommandsOf):
			best = append(best, p)
		}
	}
	return best
}

// rankOf lists the signs that the object at place is this product, the strongest first.
func rankOf(p Product, place string) []int {
	_, err := os.Stat(p.Path)
	compiledAbove := slices.ContainsFunc(p.Units, func(u Unit) bool { return files.IsWithin(place, u.Dir) })
	rank := []int{sharedNames(strings.Split(p.Path, "/"), strings.Split(place, "/"))}
	for _, sign := range []bool{filepath.Base(p.Path) == filepath.Base(place), err == nil, compiledAbove} {
		rank = append(rank, 0)
		if sign {
			rank[len(rank)-1] = 1
		}
	}
	return rank
}

// sharedNames counts the names that two paths start with.
func sharedNames(a, b []string) int {
	count := 0
	for count < min(len(a), len(b)) && a[count] == b[count] {
		count++
	}
	return count
}

func (p Product) hasCommandsOf(q Product) bool {
	return slices.EqualFunc(p.Units, q.Units, func(a, b Unit) bool { return a.Dir == b.Dir && slices.Equal(a.Args, b.Args) })
}
