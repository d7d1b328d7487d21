package plan

// This file finds the messages whose body leads back to their header:
//
//	struct message { struct head head; char body[64]; };
//	struct head *head_of(char *body) { return (struct head *)body - 1; }

import "flowcc/rewrite/internal/ir"

// HeaderBefore gives the struct that an Offset steps back over, from a pointer of another type, or nil.
func HeaderBefore(b *ir.Body, offset *ir.Instr) *ir.Record {
	by, own := b.Uncast(offset.Y), b.Uncast(offset.X).Type.Pointee().Record
	isBack := offset.Operator == ir.Subtract || by.Operator == ir.Negate || by.Is(ir.Known) && by.Int < 0
	header := offset.Type.Pointee().Record
	if by.Op == ir.Const && by.Extra != nil && by.Extra.Sized != nil {
		header = by.Extra.Sized.Record
	}
	if !isBack || header == own {
		return nil
	}
	return header
}

// markBodies notes that the member after such a header leads out to its struct.
func (p *Plan) markBodies() {
	headers := map[*ir.Record]bool{}
	for _, b := range p.Bodies {
		for i := range b.Instrs {
			if in := &b.Instrs[i]; in.Op == ir.Offset {
				headers[HeaderBefore(b, in)] = true
			}
		}
	}
	delete(headers, nil)
	for _, u := range p.Units {
		for _, r := range u.Records {
			if len(r.Fields) > 1 && !r.Union && headers[r.Fields[0].Type.Record] && r.Fields[1].Type.Kind != ir.Pointer {
				r.Fields[1].LeadsOut = true
			}
		}
	}
}
