package graph

// This file says where untrusted input goes otherwise than a secret does.

// Passage is what an edge does to untrusted input.
type Passage uint8

// The passages.
const (
	Passes Passage = iota
	Stops          // the result is a count, a verdict or digits
	Cleans         // Stops, forwards only: the value has been found to be good
	Moves          // the number only moves a pointer, or limits a counter
)

// PassInput corrects what Kind.Pass gives, for untrusted input. No branch or address that it decides makes data untrusted.
func (e *Edge) PassInput(c Channels, m Mode, backwards bool) (Channels, Mode) {
	if e.Input == Moves {
		m |= Moved
	}
	switch {
	case e.Input == Stops, e.Input == Cleans && !backwards && c&Called == 0, e.Kind == Control, m&Aliased != 0:
		return 0, m
	case m&Moved != 0 && (c != Bits || e.Kind == Load || e.Kind == ReadText || e.Kind == Element):
		return 0, m
	}
	return c &^ Called, m &^ Computed
}
