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

static struct sigaction runtime_quit;

// After a fault, the runtime sends itself SIGQUIT to have each thread print its
// stack. While flowcc catches that signal no thread does, and the runtime would
// wait ten seconds for them.
static void on_quit(int sig, siginfo_t *info, void *context) {
	if (info->si_pid == getpid())
		on_abort(sig);
	runtime_quit.sa_sigaction(sig, info, context);
}

static void catch_own_quit(void) {
	if (sigaction(SIGQUIT, NULL, &runtime_quit) != 0 || !(runtime_quit.sa_flags & SA_SIGINFO))
		return;
	struct sigaction action = runtime_quit;
	action.sa_sigaction = on_quit;
	sigaction(SIGQUIT, &action, NULL);
}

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
*/
import "C"

import (
	"runtime/debug"

	"flowcc/wrap"
)

// explainCrashes adds advice to the errors that no Go code can recover from: a
// stack overflow, a lack of memory, a fault in C. In "crash" mode the runtime
// ends each of them with SIGABRT, after its stack trace.
func explainCrashes() {
	C.set_last_words(C.CString("\nflowcc: error: internal error: flowcc crashed or ran out of memory; the cause is at the top of " +
		"the trace above. " + wrap.BugAdvice + "\n"))
	C.catch_own_quit()
	debug.SetTraceback("crash")
}
