package process

// This file reads a child's bulky output in a few large pieces. A compiler writes
// four kilobytes at a time, and waking up for each costs a tenth of its own time.

import (
	"errors"
	"io"
	"os"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

const (
	// pipeSize is the most that Linux allows by default.
	pipeSize = 1 << 20
	// pause, in milliseconds, is less than any compiler takes to fill the pipe.
	pause = 10
)

// inBulk gives a writer for a child's output, which goes on to the one given.
// finish is for when the child has ended, and waits for the rest.
func inBulk(to io.Writer) (pipe io.Writer, finish func() error) {
	var fds [2]int
	if unix.Pipe2(fds[:], unix.O_CLOEXEC) != nil {
		return to, func() error { return nil }
	}
	reader, writer := fds[0], os.NewFile(uintptr(fds[1]), "pipe")
	// A user who has used up the memory for pipes gets a small one, which must not wait.
	wakeFor := int16(0)
	if _, err := unix.FcntlInt(uintptr(reader), unix.F_SETPIPE_SZ, pipeSize); err != nil {
		wakeFor = unix.POLLIN
	}
	var ended atomic.Bool
	done := make(chan error, 1)
	go func() { done <- errors.Join(drain(reader, to, wakeFor, &ended), unix.Close(reader)) }()
	return writer, func() error {
		ended.Store(true)
		return errors.Join(writer.Close(), <-done)
	}
}

// drain copies until the child has ended and the pipe is empty. It does not wait
// for the pipe's end, which a daemon that the child has started may hold open.
func drain(fd int, to io.Writer, wakeFor int16, ended *atomic.Bool) error {
	if err := unix.SetNonblock(fd, true); err != nil {
		return err
	}
	buffer := make([]byte, 64<<10)
	for {
		last := ended.Load()
		switch n, err := unix.Read(fd, buffer); {
		case n > 0:
			if _, err := to.Write(buffer[:n]); err != nil {
				return err
			}
		case !errors.Is(err, unix.EAGAIN):
			return err
		case last:
			return nil
		default:
			// The closing of the last writer cuts the pause short.
			_, _ = unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: wakeFor}}, pause)
		}
	}
}
