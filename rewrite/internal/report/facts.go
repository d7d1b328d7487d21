package report

// Facts is what one translation unit tells about its annotations, for audits
// and for checks across files. The built-in policies are left out.
type Facts struct {
	Trust     []Trust
	Mentions  []Mention
	Targets   []Target
	Externals []External
	// Sources says that a pack or an annotation names sources of untrusted input, or that a pack has marks.
	Sources bool
	// Effective has the places of the releases that let something pass.
	Effective []Pos
	Entrances []Entrance
	Outside   []Outside
	// Unfollowed has each call of outside code at which untrusted input is lost from sight.
	Unfollowed []Outside
	// Hooks, Own and Hidden are only in the audit of a whole program.
	Hooks  []Hook
	Own    []OwnStruct
	Hidden []Hidden
	// Stores has each store of a secret in memory that outside code has handed over. Its Name is empty for a call through a pointer.
	Stores []Outside
	// NeverWiped is there only under the option wipe.
	NeverWiped []NeverWiped
	// Undecided has the uses of untrusted numbers that are neither proved nor refuted.
	Undecided []Undecided
	// Coverage is empty for a unit that has the option program. The program's facts have it.
	Coverage Coverage
}

// Undecided is one such use.
type Undecided struct {
	Pos Pos
	// Function holds it. Subject is the number or the pointer in quotes, or empty if that is long.
	Function, Subject string
	// Reason is a clause. GaveUp says that it is a limit on the work, and no guess.
	Reason string
	GaveUp bool
}

// TrustKind is a way in which flowcc is told to believe something.
type TrustKind uint8

// The kinds of trust.
const (
	TrustedFunction TrustKind = iota
	Declassify
	Endorse
	Ignore
	IgnoreAll
	Disable
	RevealLength
	RevealEquality
	Cleans
)

// Trust is one thing that is believed and not checked.
type Trust struct {
	Kind TrustKind
	// Pos is the annotation; for a function, its first one.
	Pos Pos
	// Subject is the trusted function, or the function that holds the directive.
	Subject string
	// Callee is the g of for(f calls g).
	Callee string
	// Writes says that it is the v of for(f writes v), and Reads that of for(f reads v).
	Writes, Reads bool
	// To has the functions of to(...), and IfStored says that the line has if_stored.
	To       []string
	IfStored bool
	// Names are the label names concerned, or "any"; for the two that ignore, the error
	// codes; and for Disable, the options.
	Names []string
	// Reason is the user's quoted reason; for a function, its annotations.
	Reason string
	// Checked says that this unit checks the function's body, so that it is not
	// trusted after all, whatever the units that only declare it say.
	Checked bool
}

// Role is what an annotation does with a label name.
type Role uint8

// The roles of a mention.
const (
	// Starts labels data: requires, return, ensures, endorse.
	Starts Role = iota
	// Accepts lets a function take the label: param.
	Accepts
	// Releases takes the label off: declassify and the reveals.
	Releases
)

// Mention is one occurrence of a label name in an annotation.
type Mention struct {
	Name    string
	Role    Role
	Pos     Pos
	Subject string // what is annotated, as a user would name it
	// Untrusted says that the name is that of untrusted input.
	Untrusted bool
}

// Target is one for(...) line, and whether this translation unit has its target.
type Target struct {
	Name    string
	Pos     Pos
	Matched bool
}

// External is a function or global with external linkage that the translation
// unit annotates, defines or uses.
type External struct {
	Name string
	// Pos is the first annotation, or else the definition or first use.
	Pos Pos
	// Annotations is a canonical spelling of what is declared about the symbol.
	// Equal meanings give equal text. It is empty for a symbol with none.
	Annotations string
	// Defined says that the unit defines it.
	Defined bool
}

// Entrance is a place where plain data is copied or decoded into an annotated secret.
type Entrance struct {
	Pos Pos
	// Source holds the plain data, and Secret is where it goes, as a user would name them.
	Source, Secret string
	Names          []string
	// Line would give Source those names. It is empty if no target can name it.
	Line string
}

// Outside is a function that the analysis has no body of, and a call that gives it labelled data.
type Outside struct {
	Name  string
	Pos   Pos
	Names []string
	// Refused says that this is an error. Otherwise an annotation or a pack trusts the function.
	Refused bool
}

// Hook is a function pointer that counts as an allocator, since the program sets it to the allocator SetTo.
type Hook struct {
	Name, SetTo string
	Pos         Pos
}

// OwnStruct is a struct that entries take or return, and that is no plain place.
type OwnStruct struct {
	Name string
	Pos  Pos
}

// NeverWiped is an annotated secret that the program writes or frees, and wipes nowhere.
type NeverWiped struct {
	Name  string
	Names []string
	Pos   Pos
}

// Hidden is the final sinks that would refuse a secret but for the release at Pos.
type Hidden struct {
	Pos   Pos
	Sinks []Sink
}
