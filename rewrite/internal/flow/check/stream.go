package check

// This file refuses a secret that is written to one of OpenSSL's BIOs, unless that
// is a buffer. The pack stores what is written in the BIO, so the BIOs that outside
// code gives are sinks, but for those that are plainly made of memory.

import (
	"slices"

	"flowcc/rewrite/internal/flow/graph"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
)

func (c *checker) judgeStreams() { c.judgeEach(c.streams) }

func (c *checker) streamSinks() []graph.Sink {
	var sinks []graph.Sink
	// A BIO may be labelled for what is read from it. That counts only if such a one is written to.
	ignored := graph.Carried | graph.Harmless | graph.Aliased
	c.eachInstr(annot.Infer, func(f *graph.Frame, at ir.Value, in *ir.Instr) {
		if in.Op != ir.Call {
			return
		}
		callee := f.Body.Callee(in)
		if writesLabelledBIO(f.Body, in, callee) {
			ignored &^= graph.Aliased
		}
		if isBIO(in.Type) && f.Nodes[at] != 0 && !f.Enters(callee) && !c.Elsewhere(callee) && givesStream(f.Body, in, callee) {
			site := violation.Site{Body: f.Body, Use: violation.Stored, Instr: at}
			sinks = append(sinks, graph.Sink{Site: site, Node: f.Nodes[at], Reads: graph.Written | graph.WrittenInside, Reason: policy.Leak, Blame: graph.TheStore})
		}
	})
	for i := range sinks {
		sinks[i].Ignores = ignored
	}
	return sinks
}

func isBIO(t *ir.Type) bool {
	return t != nil && t.Kind == ir.Pointer && t.Elem.Record != nil && t.Elem.Record.Name == "struct bio_st"
}

// givesStream says whether the BIO that an outside function returns may lead out of the program.
func givesStream(b *ir.Body, call *ir.Instr, callee *ir.Function) bool {
	if callee == nil {
		return true // a function pointer may lead anywhere
	}
	c := callee.Contract
	if c.Result.Labelled() || c.Name == "BIO_new_mem_buf" || slices.ContainsFunc(c.Params, func(s *ir.Slot) bool { return s.Points }) {
		return false
	}
	switch args := call.Extra.Args; {
	case (c.Name == "BIO_new" || c.Name == "BIO_new_ex") && len(args) > 0:
		method := b.Uncast(args[len(args)-1])
		return method.Op != ir.Call || b.Callee(method) == nil || !staysInMemory(b.Callee(method).Name)
	case c.Name == "BIO_new_file" && len(args) == 2:
		mode := b.Uncast(args[1]).Extra
		return mode == nil || mode.Text != "r" && mode.Text != "rb"
	}
	return true
}

// staysInMemory says whether a BIO with this method keeps what it is given, or only hands it to the next.
func staysInMemory(method string) bool {
	return slices.Contains([]string{"BIO_s_mem", "BIO_s_secmem", "BIO_s_null", "BIO_f_base64", "BIO_f_buffer", "BIO_f_md", "BIO_f_cipher"}, method)
}

func writesLabelledBIO(b *ir.Body, call *ir.Instr, callee *ir.Function) bool {
	if callee == nil || len(call.Extra.Args) == 0 || !callee.Contract.Param(0).Target || !isBIO(callee.Contract.Param(0).Type) {
		return false
	}
	d := b.DeclOf(call.Extra.Args[0])
	return d != nil && !d.Secrecy().Empty()
}
