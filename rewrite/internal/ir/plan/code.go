package plan

// This file finds the structs behind which a function pointer may lie.

import "flowcc/rewrite/internal/ir"

// MayHoldCode says whether function pointers may lie behind a value of the type.
func (p *Plan) MayHoldCode(t *ir.Type) bool {
	r := t.End().Record
	if r == nil {
		return t.IsCode()
	}
	if _, known := p.holdsCode[r]; !known {
		p.findCode(r)
	}
	return p.holdsCode[r]
}

// findCode settles all the records that one leads to at once, since they may lead to each other.
func (p *Plan) findCode(start *ir.Record) {
	var holders []*ir.Record
	users := map[*ir.Record][]*ir.Record{}
	p.holdsCode[start] = false
	for queue := []*ir.Record{start}; len(queue) > 0; queue = queue[1:] {
		for _, f := range queue[0].Fields {
			next := f.Type.End().Record
			holds, known := p.holdsCode[next]
			switch {
			case holds || f.Type.IsCode():
				holders = append(holders, queue[0])
			case next != nil && !known:
				p.holdsCode[next], queue = false, append(queue, next)
				fallthrough
			default:
				users[next] = append(users[next], queue[0])
			}
		}
	}
	for ; len(holders) > 0; holders = holders[1:] {
		if r := holders[0]; !p.holdsCode[r] {
			p.holdsCode[r], holders = true, append(holders, users[r]...)
		}
	}
}

// MaySet says whether the program may store anything in a member. A library's struct can have
// hundreds of methods, of which a program names few.
func (p *Plan) MaySet(f *ir.Field) bool {
	if !f.System || f.Owner.Union {
		return true
	}
	if p.namedFields == nil {
		p.findNamedFields()
	}
	return p.namedFields[f]
}

// findNamedFields counts all the members of a struct that another is cast to.
func (p *Plan) findNamedFields() {
	p.namedFields = map[*ir.Field]bool{}
	for _, b := range p.Bodies {
		for i := range b.Instrs {
			in := &b.Instrs[i]
			if in.Field != nil {
				p.namedFields[in.Field] = true
			}
			if to := in.Type.End().Record; in.Op == ir.Convert && to != nil && isOtherData(b.Uncast(in.X).Type.End(), to) {
				for _, f := range to.Fields {
					p.namedFields[f] = true
				}
			}
		}
	}
}

func isOtherData(t *ir.Type, r *ir.Record) bool {
	return t.Kind == ir.Code || t.Record != nil && t.Record != r
}
