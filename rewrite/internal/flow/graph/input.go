package graph

// This file says where untrusted input goes otherwise than a secret does.

// Passage is what an edge does to untrusted input.
type Passage uint8

// The passages.
const (
	Passes   Passage = iota
	Stops            // the result is a count, a verdict or digits
	Cleans           // Stops, forwards only: the value has been found to be good
	Moves            // the number only moves a pointer, or limits a counter
	Descends         // it leads to what a pointer holds, or to a member of a struct with pointers in it. No packet has those
	Forwards         // Stops, backwards only: it leads to where strtok keeps its line, or gives a wrapper of read a buffer for a file
)

// PassInput corrects what Kind.Pass gives, for untrusted input. No branch or address that it decides makes data untrusted.
// Nor does one member make the rest of its struct untrusted, whatever that is cast to.
func (e *Edge) PassInput(from, c Channels, m Mode, backwards bool) (Channels, Mode) {
	if from&(Members|WrittenInside) != 0 {
		c &= Members | WrittenInside
	}
	if e.Input == Moves {
		m |= Moved
	}
	switch {
	case e.Input == Stops, e.Input == Cleans && !backwards && c&CallArgument == 0, e.Kind == Control, m&Aliased != 0:
		return 0, m
	case e.Input == Forwards && backwards:
		return 0, m
	case e.Input == Descends && !backwards && m&Deep == 0:
		return 0, m
	case m&Moved != 0 && (c != Bits || e.Kind == Load || e.Kind == ReadText || e.Kind == Part || e.Kind == Held || e.Kind == Element || e.Kind == Inherit):
		return 0, m
	}
	return c &^ CallArgument, m &^ Computed
}
