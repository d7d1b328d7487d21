//go:build !linux

package process

import "io"

// inBulk leaves the output to os/exec, since the size of a pipe cannot be set.
func inBulk(to io.Writer) (pipe io.Writer, finish func() error) {
	return to, func() error { return nil }
}
