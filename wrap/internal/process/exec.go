// Package process starts programs: in flowcc's place, or as children that do
// not outlive it.
package process

/*
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

// Go's runtime takes over ignored signals and raises the limit on open files.
// The compiler must start as if flowcc had not been there, so both are noted
// before the runtime starts.
static sigset_t ignored, blocked;
static struct rlimit open_files;

__attribute__((constructor)) static void note_inheritance(void) {
	sigemptyset(&ignored);
	for (int sig = 1; sig < NSIG; sig++) {
		struct sigaction action;
		if (sigaction(sig, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
			sigaddset(&ignored, sig);
	}
	sigprocmask(SIG_SETMASK, NULL, &blocked);
	getrlimit(RLIMIT_NOFILE, &open_files);
}

static int exec_as_inherited(const char *path, char **argv) {
	for (int sig = 1; sig < NSIG; sig++)
		if (sigismember(&ignored, sig) == 1)
			signal(sig, SIG_IGN);
	sigprocmask(SIG_SETMASK, &blocked, NULL);
	setrlimit(RLIMIT_NOFILE, &open_files);
	return execv(path, argv);
}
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
	for _, pair := range p.Env {
		name, value, _ := strings.Cut(pair, "=")
		if err := os.Setenv(name, value); err != nil {
			return err
		}
	}
	err := p.execv()
	if errors.Is(err, syscall.ENOEXEC) {
		err = p.throughShell().execv()
	}
	return err
}

// throughShell runs a script that has no #! line, as a shell or make would.
func (p Program) throughShell() Program {
	return Program{Path: "/bin/sh", Argv: slices.Concat([]string{"sh", p.Path}, p.Argv[1:]), Env: p.Env}
}

func (p Program) execv() error {
	words := make([]*C.char, 0, len(p.Argv)+2)
	for _, word := range slices.Concat([]string{p.Path}, p.Argv) {
		words = append(words, C.CString(word))
	}
	words = append(words, nil)
	_, err := C.exec_as_inherited(words[0], &words[1])
	for _, word := range words {
		C.free(unsafe.Pointer(word))
	}
	return err
}
