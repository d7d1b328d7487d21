package ir

// This file ties a function to what is known of it as a library's.

import (
	"strings"

	"flowcc/rewrite/internal/lang/library"
)

// LibraryName gives the library function that f is, or is a form of. It is empty for
// nil, and for a function of the program's own.
func (f *Function) LibraryName() string {
	if f == nil || len(f.Bodies) > 0 && !f.System && !f.Contract.Builtin {
		return ""
	}
	name := strings.TrimPrefix(f.Contract.Name, "__builtin_")
	return strings.TrimPrefix(strings.TrimPrefix(name, "__isoc99_"), "__isoc23_")
}

// Facts gives what is known of that function. It is never nil.
func (f *Function) Facts() *library.Facts {
	if name := f.LibraryName(); name != "" {
		return library.Lookup(name)
	}
	return library.Unknown
}

// Assembly names the function that stands for an asm statement which leaves the program. No C function can have that name.
const Assembly = "__asm__"
