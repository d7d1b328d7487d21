package report

// This file has what the option machine asks of the caller, who alone can run a compiler.

// Listing is the preprocessed text of a record, laid out so that a line table names its tokens.
type Listing struct {
	// Record is the index of the record.
	Record int
	Text   []byte
}

// Build is what one of a record's commands makes of its listing under -S -g1.
type Build struct {
	// Compiler names the compiler, its version and the level, as in "clang 19.1.7 -Os".
	Compiler string
	// Architecture is the macro that the compiler defines for it: __x86_64__ or __aarch64__.
	Architecture string
	IsOptimised  bool
	Assembly     []byte
	// Problem says why there is no code to read, if there is none.
	Problem string
}

// Compile gives the builds of each listing.
type Compile func([]Listing) [][]Build
