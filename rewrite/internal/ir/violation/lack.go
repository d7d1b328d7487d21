package violation

// This file names what can be missing at a sink.

// Lack is what is missing where untrusted input is used.
type Lack uint8

// The lacks. All but the first are those of a number.
const (
	Cleaning          Lack = iota // it is text
	NoTest                        // nothing bounds it
	OnePath                       // other paths have a test
	UntrustedLimit                // it is only tested against a number that has no bound either
	Counter                       // it counts up to a number that has no bound
	Negative                      // its negative values have not been excluded
	Overflows                     // its bound does not fit the buffer
	WeakLimit                     // its only limit is not known to fit the buffer
	TestWraps                     // the arithmetic of its test may wrap
	BelowZero                     // a subtraction may take it below zero
	MeasuredTooLarge              // it is measured from a buffer that is larger
	MeasuredUnbounded             // it is measured, or grows, with no limit
	SizeWraps                     // the buffer was allocated with a sum of it that may wrap
	PastAllocation                // it reaches past the size that was allocated from it
)

// Doubt is why a use is undecided.
type Doubt uint8

// The doubts. A later one weighs more.
const (
	NoDoubt      Doubt = iota
	Likely             // it fits by a fact that is only likely
	OwnNumber          // it fits but for a trusted number of unknown value
	KeptCount          // it rests on a count that is kept in memory, and tested where it grows
	OwnPacket          // it reads input, within a limit of unknown value
	RestOfStruct       // it may be meant to reach into the later members
	SizedFromIt        // the buffer's size was made from it
	SmallRange         // it has no test, but its range is small
	Overwritten        // a buffer that holds input at other times has been given trusted text
	TooManyTests       // the prover gave up
	TooManyCases       // the search gave up
)

// GaveUp says whether a limit on the work is the reason, and no guess.
func (d Doubt) GaveUp() bool { return d >= TooManyTests }
