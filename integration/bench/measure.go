package main

// This file runs commands and measures their time and memory.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

type command struct {
	args []string
	// mode is FLOWCC_MODE, or empty for the default.
	mode string
	// cache is FLOWCC_CACHE, or empty for off.
	cache string
	// status is the exit status that the command must have.
	status int
	// mayFind allows the status of a check with findings too.
	mayFind bool
	// prepare, if set, comes before each run, and is not timed.
	prepare func() error
}

func run(args ...string) command { return command{args: args} }

// cost is what a command took, together with its children.
type cost struct {
	wall, cpu time.Duration
	// peak is the resident memory of the largest process.
	peak kibibytes
	// findings counts flowcc's diagnostics.
	findings int
}

type kibibytes int64

func (k kibibytes) String() string { return fmt.Sprintf("%.0f MiB", float64(k)/1024) }

// measure runs a command once. If there is a watch, it is called while the command runs.
func (b *bench) measure(ctx context.Context, c command, watch func(pid int)) (cost, error) {
	if c.prepare != nil {
		if err := c.prepare(); err != nil {
			return cost{}, err
		}
	}
	var output bytes.Buffer
	cmd := exec.CommandContext(ctx, c.args[0], c.args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = b.dir, &output, &output
	cmd.Env = slices.DeleteFunc(os.Environ(), func(pair string) bool {
		return strings.HasPrefix(pair, "FLOWCC_") || strings.HasPrefix(pair, "CCACHE_") || strings.HasPrefix(pair, "MAKE")
	})
	// The user's own caches stay as they are.
	cmd.Env = append(cmd.Env, "XDG_CACHE_HOME="+filepath.Join(b.dir, "caches"), "CCACHE_DIR="+filepath.Join(b.dir, "caches", "ccache"))
	cmd.Env = append(cmd.Env, "FLOWCC_MODE="+cmp.Or(c.mode, "error"), "FLOWCC_CACHE="+cmp.Or(c.cache, "off"))
	// A compiler's driver does not pass a signal on, so its whole group is stopped.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return cost{}, err
	}
	if watch != nil {
		watch(cmd.Process.Pid)
	}
	err := cmd.Wait()
	wall, state := time.Since(start), cmd.ProcessState
	if ctx.Err() != nil {
		return cost{}, ctx.Err()
	}
	// Under FLOWCC_MODE=warn a check that gave up would otherwise pass for a quick one.
	gaveUp := bytes.Contains(output.Bytes(), []byte("flowcc: warning:")) || bytes.Contains(output.Bytes(), []byte("cannot check"))
	if state.ExitCode() != c.status && (!c.mayFind || state.ExitCode() != 1) || gaveUp {
		return cost{}, errors.Join(err, fmt.Errorf("%s: status %d, want %d and a complete check\n%.2000s",
			strings.Join(c.args, " "), state.ExitCode(), c.status, &output))
	}
	return cost{
		wall:     wall,
		cpu:      state.UserTime() + state.SystemTime(),
		peak:     kibibytes(state.SysUsage().(*syscall.Rusage).Maxrss),
		findings: bytes.Count(output.Bytes(), []byte(" [flow-")),
	}, nil
}

// ownPeak is flowcc's peak memory without its children's. The kernel's account
// at exit mixes the two, so this reads the high-water mark from /proc until
// flowcc ends or becomes the compiler. That takes CPU time, hence a run of its own.
func (b *bench) ownPeak(c command) (kibibytes, error) {
	var peak kibibytes
	_, err := b.measure(b.ctx, c, func(pid int) {
		for ; ; time.Sleep(time.Millisecond) {
			mark, running := highWaterMark(pid, filepath.Base(b.flowcc))
			if !running && (peak > 0 || ended(pid)) {
				return
			}
			peak = max(peak, mark)
		}
	})
	return peak, err
}

// highWaterMark is the peak so far of a process, if it is running the named program.
func highWaterMark(pid int, program string) (kibibytes, bool) {
	status := processStatus(pid)
	_, rest, _ := strings.Cut(status, "VmHWM:")
	number, _, _ := strings.Cut(rest, "kB")
	mark, err := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	// The kernel keeps 15 bytes of a program's name.
	if err != nil || !strings.HasPrefix(status, fmt.Sprintf("Name:\t%.15s\n", program)) {
		return 0, false
	}
	return kibibytes(mark), true
}

func ended(pid int) bool { return !strings.Contains(processStatus(pid), "VmHWM:") }

// processStatus is empty if the process is gone.
func processStatus(pid int) string {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	return string(text)
}
