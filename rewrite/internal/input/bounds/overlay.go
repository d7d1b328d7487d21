package bounds

// This file tells the program's own records from a peer's, where both lie in a payload that gets input.
// The flow graph has one label for all of that:
//
//	struct entry { int kind; char payload[]; };
//	struct event { char level; int code; char key[]; } *e = (void *)entry->payload;

import (
	"flowcc/rewrite/internal/input/guess"
	"flowcc/rewrite/internal/input/linear"
	"flowcc/rewrite/internal/ir"
)

// isOwnOverlay guesses that a member is the program's own if the program sets it, and its struct has padding and lies over the payload of another.
// A wrong guess hides a number in a padded struct that the program both sends and receives there.
func (p *Program) isOwnOverlay(read *linear.Symbol) bool {
	member := memberReadBy(read)
	if member == nil || !p.hasPadding(member.Field.Owner) {
		return false
	}
	payload := member.X.Object()
	isPayload := payload != nil && payload.Kind == linear.MemberAddress && payload.Field.Type.Kind == ir.Array && guess.IsOpenEnded(payload.Field)
	return isPayload && p.isSetByProgram(member.Field)
}

// isSetByProgram says whether a member is stored to, and never with what its struct has held: m->length = ntohl(m->length);
func (p *Program) isSetByProgram(field *ir.Field) (isSet bool) {
	isFromStruct := func(s *linear.Symbol) bool {
		return memberReadBy(s) != nil && memberReadBy(s).Field.Owner == field.Owner
	}
	for _, write := range p.direct[action{field: field}] {
		if write.Body.At(write.Instr).Op != ir.Store {
			continue
		}
		if p.function(write.Body).value(write.Instr).HasLeaf(isFromStruct) {
			return false
		}
		isSet = true
	}
	return isSet
}

// hasPadding says whether the members of a struct leave some of its bytes unused. A struct that is sent seldom does.
func (p *Program) hasPadding(r *ir.Record) bool {
	var used int64
	for _, field := range r.Fields {
		used += p.sizeOf(field.Type)
	}
	return !r.Union && used < r.Estimate
}
