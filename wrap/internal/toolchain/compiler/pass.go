package compiler

// This file runs the compiler for one of flowcc's own passes.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/rs/zerolog"

	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/toolchain/args"
)

// Pass is one run of the compiler whose output flowcc reads.
type Pass struct {
	// Name says in the log what the pass is for.
	Name  string
	Args  []string
	Dir   string
	Stdin []byte
	// Stdout, if set, takes the standard output in place of Output.Stdout.
	Stdout io.Writer
	Log    zerolog.Logger
}

// Output is what a pass gave.
type Output struct {
	Stdout, Stderr []byte
	Status         int
}

// Run runs a pass, past any launcher. A status other than 0 is not an error.
func (c *Compiler) Run(ctx context.Context, pass Pass) (Output, error) {
	start := time.Now()
	out, err := c.run(ctx, pass, pass.Args)
	if errors.Is(err, syscall.E2BIG) {
		out, err = c.runFromFile(ctx, pass)
	}
	pass.Log.Debug().Strs("command", slices.Concat(c.direct.Argv, pass.Args)).Int("status", out.Status).
		Dur("took", time.Since(start)).Err(err).Msg(pass.Name)
	return out, err
}

// runFromFile is for a command that fits only in a response file.
func (c *Compiler) runFromFile(ctx context.Context, pass Pass) (Output, error) {
	file, err := process.Unnamed(args.ResponseFile(pass.Args))
	if err != nil {
		return Output{}, err
	}
	defer file.Close()
	return c.run(ctx, pass, []string{fmt.Sprintf("@/dev/fd/%d", file.Fd())})
}

func (c *Compiler) run(ctx context.Context, pass Pass, argv []string) (Output, error) {
	program := c.direct.Program
	if filepath.Base(program.Argv[len(program.Argv)-1]) == "cgcc" {
		argv, program.Env = pastSparse(argv), slices.Concat(program.Env, []string{"CHECK=true"})
	}
	program.Argv = slices.Concat(program.Argv, argv)
	// The mode is for a compiler that is a script and calls flowcc in its turn.
	program.Env = slices.Concat(program.Env, []string{"LC_ALL=C", "FLOWCC_MODE=off"}, withoutBear())
	var stdout, stderr bytes.Buffer
	child := process.Child{Dir: pass.Dir, Stdout: &stdout, Stderr: &stderr, Unset: []string{
		// Each of these makes the compiler write a file, or print more than its errors.
		"DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES", "GCC_COMPARE_DEBUG", "GCC_EXTRA_DIAGNOSTIC_OUTPUT",
		"CC_PRINT_OPTIONS", "CC_PRINT_HEADERS", "CC_PRINT_HEADERS_FORMAT", "CC_LOG_DIAGNOSTICS", "CC_PRINT_PROC_STAT",
		"FLOWCC_LOG",
	}}
	if pass.Stdout != nil {
		child.Stdout, child.Bulky = pass.Stdout, true
	}
	if pass.Stdin != nil {
		child.Stdin = bytes.NewReader(pass.Stdin)
	}
	status, err := program.Run(ctx, child)
	return Output{Stdout: stdout.Bytes(), Stderr: stderr.Bytes(), Status: status}, err
}

// pastSparse spells a pass so that cgcc hands it to the compiler. It answers -E
// with sparse alone, and takes no "-x" but "-x c".
func pastSparse(argv []string) []string {
	var words []string
	for i, word := range argv {
		switch {
		case word == "-E":
			words = append(words, "--preprocess")
		case i > 0 && argv[i-1] == "-x":
			words[len(words)-1] += word
		default:
			words = append(words, word)
		}
	}
	return words
}

// withoutBear takes Bear's library out of LD_PRELOAD. If the compiler is a
// script, Bear would see the passes that it starts and list them as compiles.
func withoutBear() []string {
	libraries := strings.FieldsFunc(os.Getenv("LD_PRELOAD"), func(r rune) bool { return r == ':' || r == ' ' })
	if len(libraries) == 0 {
		return nil
	}
	libraries = slices.DeleteFunc(libraries, func(path string) bool { return strings.HasSuffix(path, "/libexec.so") })
	return []string{"LD_PRELOAD=" + strings.Join(libraries, ":")}
}

// Crashed says whether a pass failed for some other cause than errors in its
// input. A driver outlives its cc1, and tells of its death only in words.
func (o Output) Crashed() bool {
	return o.Status > 1 || o.Status == 1 && bytes.Contains(o.Stderr, []byte(" signal terminated program "))
}

// Complaint is the line of a failed pass that best says what went wrong.
func (o Output) Complaint() string {
	first := ""
	for line := range strings.Lines(string(o.Stderr)) {
		line = strings.TrimSpace(line)
		if strings.Contains(line, "error") {
			return line
		}
		if first == "" {
			first = line
		}
	}
	if first == "" {
		return fmt.Sprintf("exit status %d", o.Status)
	}
	return first
}
