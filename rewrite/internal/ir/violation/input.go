package violation

import "flowcc/rewrite/internal/lang/library"

// This file has what is special about untrusted input at a sink.

// Input says which sink untrusted input has reached, and what is missing there.
type Input struct {
	Sink library.Sink
	Lack Lack
	// Most is the largest index or end that the tests allow, and Room the length of the buffer.
	Most, Room int64
}
