package guess

// This file tells what the kernel writes from what a peer sends.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/library"
)

// IsKernelNumber guesses by its name that a member is one that the kernel writes: the length in a netlink
// or control header, or the interface in the upcall to a multicast router.
// A wrong guess hides the missing test of a peer's number that has such a name.
func IsKernelNumber(member string) bool {
	switch member {
	case "nlmsg_len", "rta_len", "nla_len", "rtnh_len", "cmsg_len", "im_vif", "im6_mif":
		return true
	}
	return false
}

// AsksKernel guesses that a call in a body receives from netlink. A socket's family is not followed, so the
// body must show it: it has a variable of netlink's, none for a peer's address, and receives from one socket.
// A wrong guess hides all that a peer sends there, or refuses uses of what the kernel wrote.
func AsksKernel(b *ir.Body, callee *ir.Function) bool {
	return receives(callee) && hasLocal(b, "struct sockaddr_nl", "struct nlmsghdr") &&
		!hasLocal(b, "struct sockaddr_in", "struct sockaddr_in6", "struct sockaddr_storage") && hasOneSocket(b)
}

func receives(f *ir.Function) bool { return f.Facts().Is(library.Receives) }

// hasLocal says whether a body has one of some structs, or a pointer to one.
func hasLocal(b *ir.Body, names ...string) bool {
	return slices.ContainsFunc(b.Locals, func(v *ir.Var) bool {
		r := v.Type.Record
		if v.Type.Indirect() {
			r = v.Type.Pointee().Record
		}
		return r != nil && slices.Contains(names, r.Name)
	})
}

// hasOneSocket says whether a body receives once, or always from the same variable or member.
func hasOneSocket(b *ir.Body) bool {
	var first *ir.Instr
	for i := range b.Instrs {
		in := &b.Instrs[i]
		if in.Op != ir.Call || !receives(b.Callee(in)) || len(in.Extra.Args) == 0 {
			continue
		}
		socket := b.At(b.Uncast(in.Extra.Args[0]).X)
		if first == nil {
			first = socket
			continue
		}
		hasName := socket.Var != nil || socket.Field != nil
		if !hasName || socket.Var != first.Var || socket.Field != first.Field {
			return false
		}
	}
	return true
}
