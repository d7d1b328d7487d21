package ir

// This file has what a unit tells the assembler and the linker about its names.

// Symbols is what decides the symbol that a name stands for. Most units have none of it.
type Symbols struct {
	SecondNames []SecondName
	// Weak are the names whose definitions yield to another object's.
	Weak []string
	// InAssembly are the external functions and globals that the text of an asm names.
	InAssembly []string
}

// SecondName ties a name to a symbol of another spelling.
type SecondName struct {
	Kind         Naming
	Name, Target string
	// Static says that Name has internal linkage, and System that a system header says this of it.
	Static, System bool
}

// Naming is a way of giving a symbol a second name.
type Naming uint8

// The namings.
const (
	// Label: int name(void) __asm__("target"). The unit's definition and uses of the name are those of the target.
	Label Naming = iota
	// WeakReference: static int name(void) __attribute__((weakref("target"))). The uses are those of the target.
	WeakReference
	// Alias: int name(void) __attribute__((alias("target"))). It defines the name, at the target's address.
	Alias
	// Ifunc: int name(void) __attribute__((ifunc("target"))). It defines the name as the function that the target returns.
	Ifunc
	// Version: .symver name, target@V1. If the unit defines the name, it defines the target too. If not, it is a Label.
	Version
)
