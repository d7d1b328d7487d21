package untrusted

// This file finds the descriptors and the streams that may be sockets, so that a read of one counts as a recv.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/lang/library"
)

// Network is the name that the pack network gives its sources.
const Network = "Network"

// netlink is Linux's AF_NETLINK, on which the kernel speaks and no peer.
const netlink = 16

// Sockets has the variables, members and results that the result of socket or accept is copied to, in any order and by any call.
type Sockets struct {
	places  map[*ir.Decl]bool
	results map[*ir.Function]bool
	// opensAny says that the program opens a socket.
	opensAny bool
	targets  targets
	// wrapped remembers the answers of descriptorReadBy.
	wrapped map[*ir.Body]*ir.Var
	// wide also has the descriptors whose origin is not found. It is nil in that set itself.
	wide *Sockets
}

// FindSockets goes through the bodies of a program.
func FindSockets(bodies []*ir.Body) *Sockets {
	opensAny := slices.ContainsFunc(bodies, func(b *ir.Body) bool {
		return slices.ContainsFunc(b.Instrs, func(in ir.Instr) bool { return in.Op == ir.Call && opensSocket(b, &in) })
	})
	called := findTargets(bodies)
	wide := &Sockets{places: placesSetUnseen(bodies), results: map[*ir.Function]bool{}, opensAny: opensAny, targets: called}
	wide.spread(bodies)
	s := &Sockets{places: map[*ir.Decl]bool{}, results: map[*ir.Function]bool{}, opensAny: opensAny, targets: called, wrapped: map[*ir.Body]*ir.Var{}, wide: wide}
	s.spread(bodies)
	return s
}

// placesSetUnseen finds the parameters of callbacks, and the numbers whose address goes to code that is not followed.
func placesSetUnseen(bodies []*ir.Body) map[*ir.Decl]bool {
	places := map[*ir.Decl]bool{}
	for _, b := range bodies {
		for _, f := range b.Pointees() {
			for _, callback := range f.Bodies {
				for _, param := range callback.Locals[:callback.Params] {
					places[&param.Decl] = true
				}
			}
		}
		for i := range b.Instrs {
			call := &b.Instrs[i]
			if call.Op != ir.Call || !maySetSocket(b.Callee(call)) {
				continue
			}
			for _, arg := range call.Extra.Args {
				if t := b.At(arg).Type; !isDescriptor(t) && holdsDescriptor(t) && b.DeclOf(arg) != nil {
					places[b.DeclOf(arg)] = true
				}
			}
		}
	}
	return places
}

// maySetSocket says whether a function may store a socket through a pointer, with no body to show it.
func maySetSocket(f *ir.Function) bool {
	return f == nil || len(f.Bodies) == 0 && !f.Facts().Is(library.OpensFile)
}

func (s *Sockets) spread(bodies []*ir.Body) {
	for known := -1; known < len(s.places)+len(s.results); {
		known = len(s.places) + len(s.results)
		for _, b := range bodies {
			for i := range b.Instrs {
				s.follow(b, &b.Instrs[i])
			}
		}
	}
}

func (s *Sockets) follow(b *ir.Body, in *ir.Instr) {
	switch {
	case in.Op == ir.Store && holdsDescriptor(b.At(in.X).Type) && s.Has(b, in.Y) && b.DeclOf(in.X) != nil:
		s.places[b.DeclOf(in.X)] = true
	case in.Op == ir.Return && b.Func != nil && holdsDescriptor(b.Func.Contract.Result.Type) && s.Has(b, in.X):
		s.results[b.Func] = true
	case in.Op == ir.Call:
		for _, callee := range s.targets.of(b, in) {
			for i, arg := range in.Extra.Args[:min(callee.Params, len(in.Extra.Args))] {
				param := callee.Locals[i]
				switch {
				case !holdsDescriptor(param.Type):
				case s.Has(b, arg):
					s.places[&param.Decl] = true
				case !isDescriptor(param.Type) && s.places[&param.Decl] && b.DeclOf(arg) != nil: // connect_to(host, &fd);
					s.places[b.DeclOf(arg)] = true
				}
			}
		}
	}
}

// holdsDescriptor says whether a type is a number or a stream, or a pointer to one that is no byte.
func holdsDescriptor(t *ir.Type) bool {
	return isDescriptor(t) || isDescriptor(t.Pointee()) && t.Pointee().Size != 1
}

func isDescriptor(t *ir.Type) bool { return t.Kind == ir.Arithmetic || isStream(t) }

// isStream says whether a type is FILE *, as glibc, musl, the BSDs and macOS define it.
func isStream(t *ir.Type) bool {
	r := t.Pointee().Record
	return t.Kind == ir.Pointer && r != nil && (r.Name == "struct _IO_FILE" || r.Name == "struct __sFILE")
}

// DescriptorOf gives the argument that a call of read, fgets or their kin reads from, or 0.
func DescriptorOf(b *ir.Body, call *ir.Instr) ir.Value {
	args := call.Extra.Args
	if len(args) == 0 {
		return 0
	}
	return args[max(0, slices.IndexFunc(args, func(arg ir.Value) bool { return isStream(b.At(arg).Type) }))]
}

// Has says whether a value may be a socket.
func (s *Sockets) Has(b *ir.Body, v ir.Value) bool {
	if v == 0 {
		return false
	}
	switch in := b.Uncast(v); in.Op {
	case ir.Load:
		if isUserData(b, in) {
			return s.opensAny
		}
		return isDescriptor(in.Type) && s.places[b.DeclOf(in.X)]
	case ir.Store:
		return s.Has(b, in.Y)
	case ir.Select:
		return s.Has(b, in.X) || s.Has(b, in.Y)
	case ir.Call:
		return s.isReturnedBy(b, in)
	case ir.Compute: // for (fd = 0; fd < most; fd++)
		return s.wide == nil && (in.Operator == ir.Add || in.Operator == ir.Subtract || in.Operator == ir.Next)
	}
	return false
}

// isReturnedBy says whether the result of a call may be a socket.
func (s *Sockets) isReturnedBy(b *ir.Body, call *ir.Instr) bool {
	callee := b.Callee(call)
	switch facts := callee.Facts(); {
	case facts.Is(library.CopiesDescriptor):
		return len(call.Extra.Args) > 0 && s.Has(b, call.Extra.Args[0])
	case facts.Is(library.OpensFile):
		return false
	}
	isUnseen := callee == nil || len(callee.Bodies) == 0 && !callee.Facts().Is(library.OpensSocket)
	return opensSocket(b, call) || s.results[callee] || isUnseen && s.wide == nil
}

func opensSocket(b *ir.Body, call *ir.Instr) bool {
	isNetlink := len(call.Extra.Args) > 0 && b.Uncast(call.Extra.Args[0]).Int == netlink
	return b.Callee(call).Facts().Is(library.OpensSocket) && !isNetlink
}

// isUserData says whether a Load is of a void *, or of a number behind one. A callback gets its socket so, by ways that are not followed:
//
//	int fd = *(int *)arg;
func isUserData(b *ir.Body, load *ir.Instr) bool {
	if place := b.At(load.X); place.Op == ir.Deref && load.Type.Kind == ir.Arithmetic {
		load = b.Uncast(place.X)
	}
	return load.Type.Kind == ir.Pointer && load.Type.Elem.Kind == ir.Void
}

// ReadsOtherFile says whether a call goes to a wrapper of read, and gives it a descriptor that is known to be no socket:
//
//	read_all(peer, packet, n); read_all(settings, line, n); // only packet is untrusted
func (s *Sockets) ReadsOtherFile(b *ir.Body, call *ir.Instr) bool {
	callee := b.Callee(call)
	if callee == nil || len(callee.Bodies) != 1 {
		return false
	}
	wrapper := callee.Bodies[0]
	if _, known := s.wrapped[wrapper]; !known {
		s.wrapped[wrapper] = descriptorReadBy(wrapper)
	}
	descriptor := s.wrapped[wrapper]
	return descriptor != nil && int(descriptor.Index) < len(call.Extra.Args) && !s.wide.Has(b, call.Extra.Args[descriptor.Index])
}

// descriptorReadBy gives the parameter that a body reads from, if it writes through its pointers in no other way. Otherwise it gives nil.
func descriptorReadBy(b *ir.Body) (descriptor *ir.Var) {
	for i := range b.Instrs {
		in := &b.Instrs[i]
		switch {
		case in.Op == ir.Store && !b.At(in.X).NamesLocal() && !b.Uncast(in.Y).Is(ir.Known):
			return nil
		case in.Op != ir.Call || !handsOnPointer(b, in):
		case !NeedsSocket(b, in):
			return nil
		default:
			own := parameterIn(b, DescriptorOf(b, in))
			if own == nil || descriptor != nil && own != descriptor {
				return nil
			}
			descriptor = own
		}
	}
	return descriptor
}

// NeedsSocket says whether a call is only a source where it reads from a socket.
func NeedsSocket(b *ir.Body, call *ir.Instr) bool {
	return b.Callee(call).Facts().Is(library.ReadsDescriptor) && !slices.ContainsFunc(b.InputsOf(call), holdsForAnyFile)
}

// holdsForAnyFile says whether a line about read is any but that of the pack network.
func holdsForAnyFile(in ir.Input) bool { return !in.By.Pos.Builtin || !in.By.Names.Has(Network) }

// handsOnPointer says whether a call may write through an argument.
func handsOnPointer(b *ir.Body, call *ir.Instr) bool {
	for i, arg := range call.Extra.Args {
		if !b.At(arg).Type.Indirect() || b.Uncast(arg).Op == ir.Const {
			continue
		}
		f := b.Callee(call)
		if f.LibraryName() == "" || effect.ChangesData(f.Contract, f.Contract.Param(i)) {
			return true
		}
	}
	return false
}

// parameterIn gives the parameter that a value is, if the body never changes that, or nil.
func parameterIn(b *ir.Body, v ir.Value) *ir.Var {
	load := b.Uncast(v)
	param := b.At(load.X).Var
	if load.Op != ir.Load || param == nil || param.Storage != ir.Param {
		return nil
	}
	changes := func(in ir.Instr) bool { return (in.Op == ir.Store || in.Op == ir.Ref) && b.At(in.X).Var == param }
	if slices.ContainsFunc(b.Instrs, changes) {
		return nil
	}
	return param
}
