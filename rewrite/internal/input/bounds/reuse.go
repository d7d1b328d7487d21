package bounds

// This file lets one view take over the memory of an earlier one. A search makes a view for each case, and drops it at once.

// slot is a symbol of a view, with all that it points to.
type slot struct {
	symbol symbol
	alone  [1]term
	copied copied
}

// arena hands out slots, which keep their addresses.
type arena struct {
	chunks [][]slot
	used   int
}

const chunkSize = 64

func (a *arena) at(i int) *slot { return &a.chunks[i/chunkSize][i%chunkSize] }

func (a *arena) next() *slot {
	if a.used == len(a.chunks)*chunkSize {
		a.chunks = append(a.chunks, make([]slot, chunkSize))
	}
	a.used++
	return a.at(a.used - 1)
}

// newSymbol makes a symbol whose copied is empty.
func (a *arena) newSymbol(s symbol) *symbol {
	in := a.next()
	in.symbol, in.alone[0], in.copied = s, term{&in.symbol, 1}, copied{uses: in.copied.uses[:0]}
	in.symbol.alone, in.symbol.copied = form{terms: in.alone[:]}, &in.copied
	return &in.symbol
}

func (s *search) newView() *view {
	if len(s.spare) == 0 {
		v := &view{search: s, table: newTable(s.last), resolved: map[scoped[*symbol]]form{}}
		v.arena = &arena{}
		return v
	}
	v := s.spare[len(s.spare)-1]
	s.spare, v.search = s.spare[:len(s.spare)-1], s
	return v
}

// release ends a view. None of its symbols may be used afterwards.
func (v *view) release() {
	clear(v.resolved)
	clear(v.computed)
	clear(v.spans)
	v.arena.used, v.spare = 0, append(v.spare, v)
	*v = view{table: v.table, resolved: v.resolved, readings: v.readings[:0], facts: facts{all: v.all[:0], spans: v.spans}}
}
