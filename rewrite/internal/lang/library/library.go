// Package library says what is known of a library function. All of it comes from
// one table, headers/policy/libc.txt, whose entries give the directives of a
// contract and the facts that no directive can state. Teaching flowcc a function is a line there.
package library

// This file finds the facts of a function by its name.

import (
	"strings"
	"sync"

	"flowcc/headers"
)

// Unknown has the facts of a function that the table does not list: none. It is never changed.
var Unknown = &Facts{}

// shipped are the two parts of the table that is built in.
var shipped = sync.OnceValue(func() [2]*Table {
	return [2]*Table{readTable(headers.Libc()), readTable(headers.Arithmetic())}
})

// Lookup gives the facts of the function with this name, which has no __builtin_ or _chk around it.
func Lookup(name string) *Facts {
	for _, table := range shipped() {
		if e := table.byPlainName(name); e != nil {
			return e.facts()
		}
	}
	for _, p := range shipped()[0].patterns {
		if p.fits(name) {
			return p.entry.facts()
		}
	}
	return Unknown
}

// pattern stands for the names that start or end in some way, as str* and *printf do.
type pattern struct {
	prefix, suffix string
	entry          *entry
}

func (p pattern) fits(name string) bool {
	return strings.HasPrefix(name, p.prefix) && strings.HasSuffix(name, p.suffix)
}
