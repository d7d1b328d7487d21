package process

// This file runs a program as a child.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"
)

// grace is how long a child has to remove its own temp files once told to stop.
const grace = time.Second

// Child says where a program runs. A nil stream is the null device.
type Child struct {
	Dir            string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Bulky says that Stdout is large, and is not needed before the program has ended.
	Bulky bool
	// Unset names variables of flowcc's environment that the child does not get.
	Unset []string
}

// Run runs the program and returns its exit status. It fails if the program
// does not start or dies by a signal, and when ctx ends. Descriptors that
// flowcc inherited, such as make's jobserver, stay open in the child.
func (p Program) Run(ctx context.Context, child Child) (int, error) {
	if !child.Bulky {
		return p.run(ctx, child)
	}
	var finish func() error
	child.Stdout, finish = inBulk(child.Stdout)
	status, err := p.run(ctx, child)
	return status, cmp.Or(err, finish())
}

func (p Program) run(ctx context.Context, child Child) (int, error) {
	cmd := p.command(ctx, child)
	err := cmd.Start()
	if errors.Is(err, syscall.ENOEXEC) {
		cmd = p.throughShell().command(ctx, child)
		err = cmd.Start()
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return 0, fmt.Errorf("cannot run '%s': %w", p.Path, pathErr.Err)
	} else if err != nil {
		return 0, err
	}
	err = cmd.Wait()
	status, _ := cmd.ProcessState.Sys().(syscall.WaitStatus)
	if ctx.Err() != nil || status.Signaled() {
		// A driver that is killed leaves its cc1 running.
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	}
	switch {
	case ctx.Err() != nil:
		return 0, context.Cause(ctx)
	case status.Signaled():
		return 0, fmt.Errorf("'%s' died by signal %d (%v)", p.Argv[0], int(status.Signal()), status.Signal())
	case status.ExitStatus() != 0:
		return status.ExitStatus(), nil
	}
	return 0, err
}

func (p Program) command(ctx context.Context, child Child) *exec.Cmd {
	cmd := exec.CommandContext(ctx, p.Path)
	cmd.Args, cmd.Dir = p.Argv, child.Dir
	cmd.Stdin, cmd.Stdout, cmd.Stderr = child.Stdin, child.Stdout, child.Stderr
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return slices.Contains(child.Unset, name)
	}), p.Env...)
	// gcc's driver does not pass a signal on to cc1, so the whole group gets it.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
	cmd.WaitDelay = grace
	return cmd
}

// Await gives the result of work, or fails as soon as ctx ends. It is for work
// that cannot be stopped and that leaves nothing to clean up.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type result struct {
		value T
		err   error
	}
	done := make(chan result, 1)
	go func() {
		value, err := work()
		done <- result{value, err}
	}()
	select {
	case r := <-done:
		return r.value, r.err
	case <-ctx.Done():
		var zero T
		return zero, context.Cause(ctx)
	}
}
