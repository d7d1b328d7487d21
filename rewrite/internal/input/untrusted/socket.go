package untrusted

// This file finds the descriptors that may be sockets, so that a read of one counts as a recv.

import (
	"flowcc/rewrite/internal/ir"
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
}

// FindSockets goes through the bodies of a program.
func FindSockets(bodies []*ir.Body) *Sockets {
	s := &Sockets{map[*ir.Decl]bool{}, map[*ir.Function]bool{}}
	for known := -1; known < len(s.places)+len(s.results); {
		known = len(s.places) + len(s.results)
		for _, b := range bodies {
			for i := range b.Instrs {
				s.follow(b, &b.Instrs[i])
			}
		}
	}
	return s
}

func (s *Sockets) follow(b *ir.Body, in *ir.Instr) {
	switch {
	case in.Op == ir.Store && s.Has(b, in.Y) && b.DeclOf(in.X) != nil:
		s.places[b.DeclOf(in.X)] = true
	case in.Op == ir.Return && s.Has(b, in.X):
		s.results[b.Func] = true
	case in.Op == ir.Call && b.Callee(in) != nil:
		for _, callee := range b.Callee(in).Bodies {
			for i, arg := range in.Extra.Args[:min(callee.Params, len(in.Extra.Args))] {
				if s.Has(b, arg) {
					s.places[&callee.Locals[i].Decl] = true
				}
			}
		}
	}
}

// Has says whether a value may be a socket.
func (s *Sockets) Has(b *ir.Body, v ir.Value) bool {
	if v == 0 {
		return false
	}
	switch in := b.Uncast(v); in.Op {
	case ir.Load:
		return in.Type.Kind == ir.Arithmetic && s.places[b.DeclOf(in.X)]
	case ir.Store:
		return s.Has(b, in.Y)
	case ir.Select:
		return s.Has(b, in.X) || s.Has(b, in.Y)
	case ir.Call:
		isNetlink := len(in.Extra.Args) > 0 && b.Uncast(in.Extra.Args[0]).Int == netlink
		return b.Callee(in).Facts().Is(library.OpensSocket) && !isNetlink || b.Callee(in) != nil && s.results[b.Callee(in)]
	}
	return false
}
