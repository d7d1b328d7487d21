// This file starts the real compiler as if flowcc had not been there.

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

// Go's runtime takes over ignored signals and raises the limit on open files,
// so both are noted before the runtime starts.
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

// A signal that is spared stays as it is.
static void restore_inheritance(int spared) {
	for (int sig = 1; sig < NSIG; sig++)
		if (sig != spared && sigismember(&ignored, sig) == 1)
			signal(sig, SIG_IGN);
	setrlimit(RLIMIT_NOFILE, &open_files);
}

// Returns only with the cause of a failure.
int flowcc_exec_as_inherited(const char *path, char **argv) {
	restore_inheritance(0);
	sigprocmask(SIG_SETMASK, &blocked, NULL);
	execv(path, argv);
	return errno;
}

void flowcc_die_by(int sig) {
	struct rlimit no_core = {0, 0};
	setrlimit(RLIMIT_CORE, &no_core);
	signal(sig, SIG_DFL);
	raise(sig);
	_exit(128 + sig);
}

static volatile sig_atomic_t child, caught;

static void pass_on(int sig) {
	caught = sig;
	if (child > 0)
		kill(child, sig);
}

// Returns 0 once the program has ended with *status, or the cause of a failure.
int flowcc_run_as_inherited(const char *path, char **argv, int *status) {
	static const int stops[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
	enum { STOPS = sizeof stops / sizeof *stops };
	struct sigaction before[STOPS], action = {.sa_handler = pass_on, .sa_flags = SA_ONSTACK | SA_RESTART};
	for (int i = 0; i < STOPS; i++)
		sigaction(stops[i], &action, &before[i]);
	// With SIGCHLD ignored there would be no status to wait for.
	restore_inheritance(SIGCHLD);

	posix_spawnattr_t attributes;
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &blocked);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	pid_t pid;
	int failure = posix_spawn(&pid, path, NULL, &attributes, argv, environ);
	posix_spawnattr_destroy(&attributes);
	if (failure == 0) {
		child = pid;
		if (caught)
			kill(pid, caught);
		while (waitpid(pid, status, 0) < 0 && (failure = errno) == EINTR)
			failure = 0;
		child = 0;
	}
	for (int i = 0; i < STOPS; i++)
		sigaction(stops[i], &before[i], NULL);
	return failure;
}
