package syntax

// This file reads C2y's jumps that name a loop as gotos:
//
//	outer: for (;;) { continue outer; break outer; }
//
// becomes
//
//	outer: { for (;;) { { goto next; goto end; } next: } end: }

import (
	"slices"

	"flowcc/rewrite/internal/front/lex"
)

// namedLoop is a labelled statement that is being read.
type namedLoop struct {
	label lex.Index
	// next and end are the labels that continue and break go to, once one does.
	next, end lex.Sym
}

// exitOf reads the name after a break or continue, and gives the label to go to.
func (p *Parser) exitOf(op lex.Sym) lex.Sym {
	for _, loop := range slices.Backward(p.named) {
		if p.file.Sym(loop.label) != p.peek() {
			continue
		}
		p.pos++
		// The label and its colon are two tokens, which give two numbers that no name has.
		unused := lex.Sym(p.file.Syms()) + lex.Sym(loop.label)
		if op == lex.Break {
			loop.end = unused
			return loop.end
		}
		loop.next = unused + 1
		return loop.next
	}
	p.fail()
	return lex.EOF
}

// placeExits adds the labels that exitOf has handed out.
func (p *Parser) placeExits(s *Labelled, named *namedLoop) {
	if named.next != lex.EOF {
		loop := loopAfter(s)
		if loop == nil {
			p.fail()
		}
		loop.Body = followedBy(loop.Body, named.next)
	}
	if named.end != lex.EOF {
		s.Body = followedBy(s.Body, named.end)
	}
}

// loopAfter finds the loop that a label names, past other labels and their exits.
func loopAfter(s Stmt) *Loop {
	for {
		switch inner := s.(type) {
		case *Loop:
			return inner
		case *Labelled:
			s = inner.Body
		case *Block:
			if len(inner.List) == 0 {
				return nil
			}
			s = inner.List[0]
		default:
			return nil
		}
	}
}

func followedBy(s Stmt, label lex.Sym) Stmt {
	whole := s.Range()
	return &Block{Extent: Extent{whole}, List: []Stmt{s, &Labelled{Extent: Extent{lex.At(whole.Last)}, Label: label}}}
}
