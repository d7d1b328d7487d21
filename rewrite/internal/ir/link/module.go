package link

// This file describes what a real link adds to the units: which of them share a
// shared library, where the linker sends a name, and which other objects it takes in.

// Module is a program or a shared library. The zero Module exports every name.
type Module struct {
	// Members index the units, or the records, whose code is in it.
	Members []int
	// Library says that it is a shared library which the link takes in, and not the link's own output.
	// Of the names that it defines, only the Exported are then seen by other modules.
	Library  bool
	Exported []string
	// Hidden are the names that the link's own output defines and does not export.
	Hidden    []string
	Redirects []Redirect
	Outside   []Object
}

// Object is code that is linked in and that has no IR, such as C++ or assembly.
type Object struct {
	// Name is how messages call it.
	Name string
	// Defines are its strong definitions, and Uses all its other global symbols.
	Defines, Uses []string
	// Trusted says that it may have the program's secret globals.
	Trusted bool
}

// Redirect makes the linker take the uses of Name for uses of Target, which is empty for a bare address.
type Redirect struct {
	Kind         RedirectKind
	Name, Target string
}

// RedirectKind says which uses a redirect holds for.
type RedirectKind uint8

// The kinds of redirect. Under the three that wrap, __real_NAME stands for the name itself.
const (
	// Wrap is GNU ld's --wrap: the uses in the objects that do not define the name.
	Wrap RedirectKind = iota
	// WrapAll is that of lld: all the uses that the compiler has not inlined.
	WrapAll
	// WrapSome is that of an earlier partial link: the uses in some objects.
	WrapSome
	// Assign is --defsym, or an assignment in a linker script: as WrapAll.
	Assign
	// Provide is PROVIDE in a linker script: as Assign, unless the name has a definition.
	Provide
)

func (k RedirectKind) wraps() bool { return k <= WrapSome }
