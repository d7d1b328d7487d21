package propose

// This file finds the allocators that flowcc would not recognise: those of other libraries, hooks that
// only outside code sets, and pools. Without a line, all their objects count as one, or none can be freed with a secret in it.

import (
	"cmp"
	"slices"
	"strings"

	"flowcc/headers"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/lang/library"
)

// service is what a function does for an allocator, to judge by its name and its type.
type service uint8

const (
	noService service = iota
	// givesObjects: void *pool_alloc(struct pool *, size_t)
	givesObjects
	// freesObjects: void pool_free(struct pool *, void *)
	freesObjects
)

func serviceOf(name string, f *sema.Type) service {
	if f == nil || f.Kind != sema.Function {
		return noService
	}
	takes := func(is func(*sema.Type) bool) bool {
		return slices.ContainsFunc(f.Sig.Params, func(p *sema.Object) bool { return is(p.Type) })
	}
	isNumber := func(t *sema.Type) bool { return t.Kind == sema.Arithmetic }
	switch name = strings.ToLower(name); {
	case strings.Contains(name, "alloc") && isVoidPointer(f.Elem) && takes(isNumber):
		return givesObjects
	case (strings.Contains(name, "free") || strings.Contains(name, "dealloc")) && f.Elem.Kind == sema.Void && takes(isVoidPointer):
		return freesObjects
	}
	return noService
}

func isVoidPointer(t *sema.Type) bool { return t.Kind == sema.Pointer && t.Elem.Kind == sema.Void }

func isLibraryAllocator(name string) bool {
	facts := library.Lookup(plainName(name))
	return facts.Allocates != nil || facts.Is(library.Allocator)
}

func (s *surveyor) noteFunction(o *sema.Object) *function {
	i := s.function(o)
	if s.functions[i] != nil {
		return s.functions[i]
	}
	f := &function{service: serviceOf(o.Name, o.Type)}
	if f.service != noService && o.At != lex.None {
		_, inLibc := library.Read(headers.Libc()).Contract(plainName(o.Name), true)
		f.known, f.pos = inLibc || s.isInPack(o) || o.Notes.First() != nil || o.Notes.Input != nil, s.posOf(o.At)
	}
	s.functions[i] = f
	return f
}

func (s *surveyor) noteCall(callee *sema.Object) {
	s.noteFunction(callee).called = true
	if s.current.Def != nil && isLibraryAllocator(callee.Name) {
		s.noteFunction(s.current.Def.Object).allocates = true
	}
}

// allocators gives their lines.
func (g *graph) allocators() []Secret {
	var lines []Secret
	add := func(target, reason string, f *function) {
		lines = append(lines, Secret{Directive: "for(" + target + ") allocator", Reason: reason, Unit: f.unit, Pos: f.pos})
	}
	for i, f := range g.functions {
		switch {
		case f.service == noService || f.known || f.pos.File == "" || !g.named[i]:
		case !f.defined && (f.service == givesObjects || g.hasPartner(i.name)):
			add(i.name, "looks like another library's allocator", f)
		case f.defined && f.service == givesObjects && g.isPool(i):
			add(i.name, "hands out parts of a pool", f)
		}
	}
	for _, p := range g.places {
		if p.service != noService && p.part == "" && !p.labelled && g.isUnsetHook(p) {
			add(p.target, "looks like an allocator's hook", &function{pos: p.pos, unit: p.unit})
		}
	}
	slices.SortFunc(lines, func(a, b Secret) int {
		return cmp.Or(cmp.Compare(a.Directive, b.Directive), cmp.Compare(a.Unit, b.Unit))
	})
	return slices.CompactFunc(lines, func(a, b Secret) bool { return a.Directive == b.Directive })
}

// hasPartner says that a function which gives objects has a name that starts in the same way, as g_malloc does for g_free.
func (g *graph) hasPartner(frees string) bool {
	prefix, _, _ := strings.Cut(strings.ToLower(frees), "free")
	for i, f := range g.functions {
		if f.service == givesObjects && !f.defined && strings.HasPrefix(strings.ToLower(i.name), prefix) {
			return true
		}
	}
	return false
}

// isPool says that a function's own code returns a pointer into what a member or a global holds.
func (g *graph) isPool(f id) bool {
	for from, arrival := range reach(g.backward, []id{f}, aliases) {
		if from.role.outlivesCalls() && !arrival.inCall && !arrival.leftCall {
			return true
		}
	}
	return false
}

// isUnsetHook says that the project calls through a pointer, and sets it to no allocator that flowcc knows.
// One that frees must lie beside one that allocates, since a container has such a pointer for the destructor of its elements.
func (g *graph) isUnsetHook(hook *place) bool {
	if !g.calledThrough[hook.id] {
		return false
	}
	for from := range reach(g.backward, []id{hook.id}, copies) {
		if f := g.functions[from]; f != nil && (f.allocates || isLibraryAllocator(from.name) || f.service != noService && !f.defined || f.defined && g.isPool(from)) {
			return false
		}
	}
	for _, other := range g.places {
		if other.service == givesObjects && other.owner == hook.owner {
			return true
		}
	}
	return false
}
