package violation

// This file names what can be missing at a sink.

// Lack is what is missing where untrusted input is used.
type Lack uint8

// The lacks. All but the first are those of a number.
const (
	Cleaning       Lack = iota // it is text
	NoTest                     // nothing bounds it
	OnePath                    // other paths have a test
	UntrustedLimit             // it is only tested against a number that has no bound either
	Counter                    // it counts up to a number that has no bound
	Negative                   // its negative values have not been excluded
	Overflows                  // its bound does not fit the buffer
	OnlyReceived               // it is only tested against how much has arrived, and is used with a small buffer
)
