// Package machine follows secrets through the code that a compiler has made, and finds the jumps, addresses and
// divisions that depend on one. It knows registers, flags and the slots of the stack, and no other memory: the
// analysis of the source says which loads give a secret. So it finds faults, and proves nothing.
package machine

// This file says what is asked of the source, and goes through the functions of a file.

import (
	"cmp"
	"maps"
	"slices"

	"flowcc/rewrite/internal/flow/machine/assembly"
)

// Line is a line of the text that was compiled. 0 stands for none.
type Line = int32

// Certainty says how sure it is that a value is secret.
type Certainty uint8

// The certainties.
const (
	Plain Certainty = iota
	// Perhaps is for a load that may be one of several in the source, of which some are secret.
	Perhaps
	Surely
)

// Secrecy is what the source says of a value.
type Secrecy struct {
	Certainty Certainty
	// Witness is the source's own number for the secret.
	Witness int32
}

// Use is a way in which the time that code takes can depend on a value.
type Use uint8

// The uses.
const (
	InJump Use = iota
	InAddress
	InDivision
)

// Class says where an argument is passed.
type Class uint8

// The classes.
const (
	Integer Class = iota
	Float
	// Other is a struct, or whatever else may take several registers or none.
	Other
)

// Param is a parameter of a function in the source.
type Param struct {
	Class   Class
	Secrecy Secrecy
	// IsPointer says that it is one, and LeadsToSecret that some data behind it is secret.
	IsPointer, LeadsToSecret bool
	// Data is the secrecy of all that lies behind it, if it is an array of numbers of which no part is plain.
	Data Secrecy
}

// Source answers for one function, and for all that may be inlined in it.
type Source interface {
	// Params lists the parameters, and says whether the result is so large that it goes through memory.
	Params() (params []Param, hasLargeResult bool)
	// Load says what a load of some bytes gives. It is false if the line has no load.
	Load(at Line, size int64) (Secrecy, bool)
	// Value says what the expression at a line gives.
	Value(at Line) Secrecy
	// AnyLoad is what a load gives of which nothing is known.
	AnyLoad() Secrecy
	// Result says what a call gives. It is false if the line has no call.
	Result(at Line) (Secrecy, bool)
	// IsReleased says whether what is computed at a line is plain only because of a release.
	IsReleased(at Line) bool
	// Has says whether the source has such a use at a line, so that it is not the compiler's doing.
	Has(use Use, at Line) bool
}

// Program is the source of a file.
type Program interface {
	// Function gives the one that some code is made of, or nil if no secret reaches it.
	Function(code *assembly.Function) Source
	// IsOptimised says whether the compiler was asked to optimise it.
	IsOptimised() bool
	// Spend counts steps of work.
	Spend(steps int)
}

// Fault is an instruction whose time depends on a secret.
type Fault struct {
	Use      Use
	Function *assembly.Function
	Instr    *assembly.Instr
	// Via is the last line at which the value was worked on.
	Via     Line
	Witness int32
}

// checker is the state of one file.
type checker struct {
	*assembly.File
	program   Program
	functions map[*assembly.Function]*function
	// due are the functions whose arguments, or whose callees' results, have changed.
	due []*function
}

// Check gives the faults of a file, in the order of its instructions.
func Check(file *assembly.File, program Program) []Fault {
	c := &checker{File: file, program: program, functions: map[*assembly.Function]*function{}}
	for i, f := range file.Functions {
		end := len(file.Instrs)
		if i+1 < len(file.Functions) {
			end = file.Functions[i+1].Entry
		}
		c.functions[f] = c.newFunction(f, end)
	}
	c.findCallers()
	c.findWritten()
	c.startUncalled()
	for _, f := range file.Functions {
		c.schedule(c.functions[f])
	}
	for len(c.due) > 0 {
		f := c.due[0]
		c.due, f.isDue = c.due[1:], false
		f.follow()
	}
	var faults []Fault
	for _, f := range file.Functions {
		found := c.functions[f].faults
		for _, at := range slices.SortedFunc(maps.Keys(found), cmp.Compare) {
			faults = append(faults, found[at])
		}
	}
	return faults
}

func (c *checker) schedule(f *function) {
	if f.source != nil && f.entry != nil && !f.isDue {
		c.due, f.isDue = append(c.due, f), true
	}
}
