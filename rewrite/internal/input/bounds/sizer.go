package bounds

// This file ties a buffer of unknown size to the numbers that it was allocated from.

import (
	"cmp"
	"math/bits"
	"slices"

	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/library"
)

// sizer is a global or a member that a buffer is allocated from.
type sizer struct {
	place action
	// each is how many bytes it adds at least for each of its units, or 0 if that is not known.
	each int64
	// isInHeader says that it only counts where it is read from the buffer itself: kept = malloc(ntohs(packet->length));
	isInHeader bool
}

// fitsSizer says whether an access stays within what a global or a member has sized:
//
//	served = calloc(settings.workers, sizeof *served); ... for (i = 0; i < settings.workers; i++) served[i]++;
//
// It guesses that a function which sets both leaves them in step.
// A wrong guess hides served = calloc(workers, sizeof *served); workers = number().
func (v *view) fitsSizer(a access) bool {
	return v.isNotNegative(a.offset) && slices.ContainsFunc(v.sizersAround(a), func(size linear.Term) bool {
		return size.Factor > 0 && !a.object.IsComputed() && !v.liesInOtherStruct(size.Symbol, a.object) && v.prover.Implies(a.end.PlusTimes(size.Expr(), -size.Factor), 0)
	})
}

// liesInOtherStruct says whether a size and a pointer are read from two structs of one type: memset(to->data, 0, from->size);
func (v *view) liesInOtherStruct(size, pointer *linear.Symbol) bool {
	ofSize, ofPointer := v.copied(size), v.copied(pointer)
	x, y := ofSize.of.X.AsSymbol(), ofPointer.of.X.AsSymbol()
	if x.Field == nil || y.Field == nil || x.Field.Owner != y.Field.Owner {
		return false
	}
	return !v.resolve(x.X, ofSize.point.in).Equal(v.resolve(y.X, ofPointer.point.in))
}

// isSizedFromInput says whether trustSizes has something to guess about.
func (v *view) isSizedFromInput(a access) bool {
	size := v.allocatedSizeOf(a.object)
	return size != nil && size.IsTainted() || len(v.sizersAround(a)) > 0
}

// trustSizes guesses that a buffer has room for any number that its size was made from, and says whether there is one.
// A wrong guess hides p = malloc(w * h); p[w * w] = 0.
func (v *view) trustSizes(a access) (found bool) {
	if size := v.allocatedSizeOf(a.object); size != nil && size.IsTainted() {
		v.trust(*size)
		found = true
	}
	for _, size := range v.sizersAround(a) {
		v.trust(size.Expr())
		found = true
	}
	v.forget()
	return found
}

// sizersAround lists the untrusted symbols that bear on an access and have sized its buffer, each times its bytes.
func (v *view) sizersAround(a access) (sizes []linear.Term) {
	buffer := sizedObject(a.object)
	if buffer == nil || v.copied(buffer).of == nil {
		return nil
	}
	sizers := v.sizersOf(v.copied(buffer).of.X)
	for _, s := range v.taintedAround(a.end) {
		write, isNamed := writeByName(v.copied(s).of.X)
		i := slices.IndexFunc(sizers, func(own sizer) bool { return own.place == write })
		if isNamed && i >= 0 && v.liesAsSizer(s, sizers[i], buffer) {
			sizes = append(sizes, linear.Term{Symbol: s, Factor: sizers[i].each})
		}
	}
	return sizes
}

// liesAsSizer says whether a number is read where a sizer of its name lies. Further on in the buffer, that name is the length of a part.
func (v *view) liesAsSizer(s *linear.Symbol, named sizer, buffer *linear.Symbol) bool {
	c := v.copied(s)
	address := v.inBytes(v.resolve(c.of.X, c.point.in))
	if address.Object() == buffer {
		return len(address.Terms) == 1
	}
	return !named.isInHeader
}

// sizersOf lists the sizers of the buffer behind a global or a member, the least first.
func (p *Program) sizersOf(address linear.Expr) []sizer {
	write, isNamed := writeByName(address)
	if sizers, known := p.sizers[write]; known || !isNamed {
		return sizers
	}
	search := sizerSearch{Program: p, seen: map[ir.Point]bool{}}
	for _, store := range p.direct[write] {
		if in := store.Body.At(store.Instr); in.Op == ir.Store {
			search.followPointer(store.Body, in.Y)
		}
	}
	for i, found := range search.found {
		// Each of several allocations may have its own sizer.
		if search.allocations > 1 || search.isElsewhere || p.changesWithout(found.place, write) {
			search.found[i].each = 0
		}
	}
	slices.SortFunc(search.found, func(a, b sizer) int { return cmp.Compare(a.each, b.each) })
	p.sizers[write] = search.found
	return search.found
}

// changesWithout says whether a function gives a sizer a number that is no constant, and never gives its buffer a new value.
func (p *Program) changesWithout(size, buffer action) bool {
	return slices.ContainsFunc(p.direct[size], func(at ir.Point) bool {
		write := at.Body.At(at.Instr)
		isConstant := write.Op == ir.Store && at.Body.Uncast(write.Y).Op == ir.Const
		return !isConstant && !p.may(at.Body, buffer)
	})
}

// sizerSearch goes back from a pointer to its allocation, and from there to the places that the size is read from or stored in.
type sizerSearch struct {
	*Program
	seen        map[ir.Point]bool
	found       []sizer
	allocations int
	// isElsewhere says that the pointer may also be something other than null and the start of an allocation.
	isElsewhere bool
}

// visit says whether a value is new, and there is room for it.
func (s *sizerSearch) visit(b *ir.Body, v ir.Value) bool {
	const most = 256
	at := ir.Point{Body: b, Instr: v}
	if v == 0 || s.seen[at] || len(s.seen) > most {
		return false
	}
	s.seen[at] = true
	return true
}

func (s *sizerSearch) followPointer(b *ir.Body, v ir.Value) {
	if !s.visit(b, v) {
		return
	}
	switch in := b.At(v); {
	case allocates(b, in):
		s.allocations++
		s.followProduct(b, factorsOfSize(b, in), 1)
	case in.Op == ir.Store:
		s.followPointer(b, in.Y)
	case in.Op == ir.Convert, in.Op == ir.Compute, in.Op == ir.Select:
		s.isElsewhere = s.isElsewhere || in.Op == ir.Compute && in.Operator != ir.Same
		s.followPointer(b, in.X)
		s.followPointer(b, in.Y)
	case in.Op == ir.Load && b.At(in.X).NamesLocal():
		for _, source := range s.sourcesOf(b, b.At(in.X).Var) {
			s.followPointer(source.Body, source.Instr)
		}
	case !in.Is(ir.Known):
		s.isElsewhere = true
	}
}

// factorsOfSize lists the arguments that the size of an allocation is the product of. For a wrapper those are all its numbers.
func factorsOfSize(b *ir.Body, call *ir.Instr) (factors []ir.Value) {
	slots := b.Callee(call).Facts().Allocates
	for i, arg := range call.Extra.Args {
		if b.At(arg).Type.Kind == ir.Arithmetic && (slots == nil || slices.Contains(slots, annot.Slot(i))) {
			factors = append(factors, arg)
		}
	}
	return factors
}

// followProduct follows each factor of a size, with the bytes that the others make of it.
func (s *sizerSearch) followProduct(b *ir.Body, factors []ir.Value, each int64) {
	for _, factor := range factors {
		own := each
		for _, other := range factors {
			if other != factor {
				own = linear.Mul(own, s.constantOrZero(b, other))
			}
		}
		s.followSize(b, factor, own)
	}
}

func (s *sizerSearch) constantOrZero(b *ir.Body, v ir.Value) int64 {
	if value := s.function(b).value(v); value.IsConstant() {
		return max(0, value.Constant)
	}
	return 0
}

func (s *sizerSearch) followSize(b *ir.Body, v ir.Value, each int64) {
	in := b.At(v)
	if !s.visit(b, v) || in.Type.Kind != ir.Arithmetic {
		return
	}
	if s.mayLoseSize(b, v) {
		each = 0
	}
	switch {
	case in.Op == ir.Compute && in.Operator == ir.Multiply:
		s.followProduct(b, []ir.Value{in.X, in.Y}, each)
	case in.Op == ir.Convert, in.Op == ir.Compute && in.Operator == ir.Add:
		s.followSize(b, in.X, each)
		s.followSize(b, in.Y, each)
	case in.Op == ir.Compute, in.Op == ir.Select, in.Op == ir.Store:
		s.followSize(b, in.X, 0)
		s.followSize(b, in.Y, 0)
	case in.Op == ir.Call && b.Callee(in).Facts().Is(library.Pure) && len(in.Extra.Args) == 1: // ntohs(header->length)
		first := len(s.found)
		s.followSize(b, in.Extra.Args[0], 0)
		for i := range s.found[first:] {
			s.found[first+i].isInHeader = true
		}
	case in.Op == ir.Load && b.At(in.X).NamesLocal():
		s.followLocalSize(b, b.At(in.X).Var, each)
	case in.Op == ir.Load:
		s.note(b.At(in.X), each)
	}
}

// mayLoseSize says whether a step may give less than its operands: it wraps, cuts off bits, or adds a negative number.
func (s *sizerSearch) mayLoseSize(b *ir.Body, v ir.Value) bool {
	in := b.At(v)
	isNegative := func(part ir.Value) bool { return s.function(b).value(part).Range().High < 0 }
	if in.Op == ir.Compute && in.Operator == ir.Add && (isNegative(in.X) || isNegative(in.Y)) {
		return true
	}
	return s.bitsNeeded(b, v) > 8*int(in.Type.Size)
}

// bitsNeeded gives how many bits a value may take before it is cut to its type.
func (s *sizerSearch) bitsNeeded(b *ir.Body, v ir.Value) int {
	of := func(part ir.Value) int { return min(s.bitsNeeded(b, part), 8*int(b.At(part).Type.Size)) }
	switch in, constant := b.At(v), s.constantOrZero(b, v); {
	case constant > 0:
		return bits.Len64(uint64(constant))
	case in.Op == ir.Convert:
		return of(in.X)
	case in.Op == ir.Compute && in.Operator == ir.Add:
		return max(of(in.X), of(in.Y)) + 1
	case in.Op == ir.Compute && in.Operator == ir.Multiply:
		return of(in.X) + of(in.Y)
	}
	return 8 * int(b.At(v).Type.Size)
}

// followLocalSize goes back to what a local is given, and on to where it is stored.
func (s *sizerSearch) followLocalSize(b *ir.Body, local *ir.Var, each int64) {
	sources := s.sourcesOf(b, local)
	if len(sources) > 1 {
		each = 0
	}
	for _, source := range sources {
		s.followSize(source.Body, source.Instr, each)
	}
	for _, store := range b.Instrs {
		if source := b.Uncast(store.Y); store.Op == ir.Store && source.Op == ir.Load && b.At(source.X).Var == local {
			s.note(b.At(store.X), each)
		}
	}
}

func (s *sizerSearch) note(place *ir.Instr, each int64) {
	if place.Field != nil || place.Op == ir.Name && place.Var.OutlivesCall() {
		s.found = append(s.found, sizer{place: action{variable: place.Var, field: place.Field}, each: each})
	}
}

// sourcesOf lists the values that are stored in a local, or passed for it.
func (p *Program) sourcesOf(b *ir.Body, local *ir.Var) (sources []ir.Point) {
	for _, store := range b.Instrs {
		if store.Op == ir.Store && b.At(store.X).Var == local {
			sources = append(sources, ir.Point{Body: b, Instr: store.Y})
		}
	}
	for _, call := range p.calls[b] {
		if args := call.Body.At(call.Instr).Extra.Args; local.Storage == ir.Param && int(local.Index) < len(args) {
			sources = append(sources, ir.Point{Body: call.Body, Instr: args[local.Index]})
		}
	}
	return sources
}
