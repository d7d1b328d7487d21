package main

// This file deals with the ends that Go's runtime would make for itself.

/*
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const char *last_words;

static void on_abort(int sig) {
	(void)sig;
	ssize_t written = last_words ? write(STDERR_FILENO, last_words, strlen(last_words)) : 0;
	(void)written;
	_exit(70); // EX_SOFTWARE
}

// The runtime hands a signal that it dies by to the handler that it found at its start.
__attribute__((constructor)) static void catch_abort(void) { signal(SIGABRT, on_abort); }

#ifdef __GLIBC__
#include <malloc.h>
// glibc would reserve 64 MB of address space for each of the runtime's threads,
// which is fatal under a limit that the compiler itself is content with.
__attribute__((constructor)) static void share_one_arena(void) {
	struct rlimit space;
	if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
		mallopt(M_ARENA_MAX, 1);
}
#endif

static void set_last_words(const char *text) { last_words = text; }

static void die_by(int sig) {
	struct rlimit no_core = {0, 0};
	setrlimit(RLIMIT_CORE, &no_core);
	signal(sig, SIG_DFL);
	raise(sig);
	_exit(128 + sig);
}
*/
import "C"

import (
	"runtime/debug"
	"syscall"

	"flowcc/wrap"
)

// explainCrashes adds advice to the errors that no Go code can recover from: a
// stack overflow, a lack of memory, a fault in C. In "crash" mode the runtime
// ends each of them with SIGABRT, after its stack trace.
func explainCrashes() {
	C.set_last_words(C.CString("\nflowcc: error: internal error: flowcc crashed or ran out of memory; the cause is at the top of " +
		"the trace above. " + wrap.BugAdvice + "\n"))
	debug.SetTraceback("crash")
}

// dieBy ends flowcc as the signal would have, which is how make and the shell
// tell an interruption from a failure.
func dieBy(sig syscall.Signal) { C.die_by(C.int(sig)) }
