// Package process starts programs: in flowcc's place, or as children that do
// not outlive it.
package process

/*
#include <stdlib.h>

int flowcc_exec_as_inherited(const char *path, char **argv);
*/
import "C"

import (
	"errors"
	"os"
	"slices"
	"strings"
	"syscall"
	"unsafe"
)

// Program is a program with its arguments.
type Program struct {
	Path string
	// Argv starts with the name that the program is called by.
	Argv []string
	// Env holds NAME=VALUE pairs that are added to flowcc's own environment.
	Env []string
}

// Exec replaces flowcc by the program, and returns only if that fails.
//
// It goes through libc because Bear learns of compilers by intercepting libc's
// exec functions, and Go makes the system call itself. For the same reason
// Bear does not see the children of Run.
func (p Program) Exec() error {
	return p.throughLibc(func(path *C.char, argv **C.char) error {
		return syscall.Errno(C.flowcc_exec_as_inherited(path, argv))
	})
}

// throughLibc has start run the program, in flowcc's own environment.
func (p Program) throughLibc(start func(path *C.char, argv **C.char) error) error {
	for _, pair := range p.Env {
		name, value, _ := strings.Cut(pair, "=")
		if err := os.Setenv(name, value); err != nil {
			return err
		}
	}
	err := p.inC(start)
	if errors.Is(err, syscall.ENOEXEC) {
		err = p.throughShell().inC(start)
	}
	return err
}

// throughShell runs a script that has no #! line, as a shell or make would.
func (p Program) throughShell() Program {
	return Program{Path: "/bin/sh", Argv: slices.Concat([]string{"sh", p.Path}, p.Argv[1:]), Env: p.Env}
}

func (p Program) inC(start func(path *C.char, argv **C.char) error) error {
	words := make([]*C.char, 0, len(p.Argv)+2)
	for _, word := range slices.Concat([]string{p.Path}, p.Argv) {
		words = append(words, C.CString(word))
	}
	words = append(words, nil)
	err := start(words[0], &words[1])
	for _, word := range words {
		C.free(unsafe.Pointer(word))
	}
	return err
}
