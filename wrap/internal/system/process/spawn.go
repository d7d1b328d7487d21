package process

// This file runs a program as if in flowcc's place, for when flowcc has work left after it.

/*
int flowcc_run_as_inherited(const char *path, char **argv, int *status);
void flowcc_die_by(int sig);
*/
import "C"

import "syscall"

// Outlive is Exec for a caller that goes on afterwards. The program has flowcc's
// streams and process group, gets the signals that would end flowcc, and is seen
// by Bear. If it dies by a signal, so does flowcc.
func (p Program) Outlive() (int, error) {
	var status C.int
	err := p.throughLibc(func(path *C.char, argv **C.char) error {
		if failure := C.flowcc_run_as_inherited(path, argv, &status); failure != 0 {
			return syscall.Errno(failure)
		}
		return nil
	})
	ending := syscall.WaitStatus(status)
	if err == nil && ending.Signaled() {
		DieBy(ending.Signal())
	}
	return ending.ExitStatus(), err
}

// DieBy ends flowcc as the signal would have, which is how make and the shell
// tell an interruption from a failure.
func DieBy(sig syscall.Signal) { C.flowcc_die_by(C.int(sig)) }
