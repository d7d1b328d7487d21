// Bench measures flowcc beside the plain compiler, and prints Markdown tables.
// docs/performance.md gives the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"flowcc/integration/internal/harness"
)

// bench is the state of one run.
type bench struct {
	ctx    context.Context
	flowcc string
	// dir holds the inputs, and is where every command runs.
	dir string
	// rows and match are the user's choice of sections, and of names within them.
	rows, match string
	// rounds overrides each section's own number of rounds, if it is not 0.
	rounds int
	// limit is the time that one of the other analysers gets for a file.
	limit time.Duration
}

type section struct {
	name string
	run  func(*bench) error
	// onlyByName is for one that takes too long to run unasked.
	onlyByName bool
}

func sections() []section {
	return []section{
		{name: "small", run: (*bench).small},
		{name: "large", run: (*bench).large},
		{name: "build", run: (*bench).build},
		{name: "program", run: (*bench).program},
		{name: "daemon", run: (*bench).daemon},
		{name: "million", run: (*bench).million, onlyByName: true},
		{name: "helpers", run: (*bench).helpers},
		{name: "circuit", run: (*bench).circuit},
		{name: "scaling", run: (*bench).scaling},
		{name: "jobs", run: (*bench).jobs},
		{name: "others", run: (*bench).others},
	}
}

func main() {
	var names, usual []string
	for _, s := range sections() {
		names = append(names, s.name)
		if !s.onlyByName {
			usual = append(usual, s.name)
		}
	}
	b := &bench{}
	flag.StringVar(&b.rows, "rows", strings.Join(usual, ","), "the `sections` to run")
	flag.StringVar(&b.match, "match", "", "run only the rows whose name holds this `text`")
	flag.StringVar(&b.dir, "keep", "", "write the inputs to this `directory` and leave them there")
	flag.StringVar(&b.flowcc, "flowcc", "", "measure this `binary` instead of building one")
	flag.IntVar(&b.rounds, "rounds", 0, "runs of each command (default: 3 to 11, by section)")
	flag.DurationVar(&b.limit, "limit", 5*time.Second, "time for each file under another analyser")
	flag.Parse()
	if err := b.run(names); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(known []string) error {
	chosen := strings.Split(b.rows, ",")
	for _, name := range append(flag.Args(), chosen...) {
		if !slices.Contains(known, name) || flag.NArg() > 0 {
			return fmt.Errorf("unexpected %q: -rows takes a list from %s", name, strings.Join(known, ","))
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	b.ctx = ctx
	temp, err := os.MkdirTemp("", "flowcc-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(temp) }()
	if err := b.prepare(temp); err != nil {
		return err
	}
	// A section that fails does not cost the figures of the others.
	var errs []error
	for _, s := range sections() {
		if slices.Contains(chosen, s.name) && ctx.Err() == nil {
			errs = append(errs, s.run(b))
		}
	}
	return errors.Join(errs...)
}

// prepare settles the binary and the directory of the inputs.
func (b *bench) prepare(temp string) (err error) {
	if b.flowcc == "" {
		b.flowcc, err = harness.Build(temp)
	} else {
		b.flowcc, err = filepath.Abs(b.flowcc)
	}
	if err != nil {
		return err
	}
	if b.dir == "" {
		b.dir = filepath.Join(temp, "inputs")
	}
	if b.dir, err = filepath.Abs(b.dir); err != nil {
		return err
	}
	return os.MkdirAll(b.dir, 0o777)
}

func (b *bench) wants(name string) bool { return strings.Contains(name, b.match) }

func (b *bench) writeAll(dir string, input files) error {
	for name, text := range input {
		if err := b.write(filepath.Join(dir, name), text); err != nil {
			return err
		}
	}
	return nil
}

// write saves an input under a path that starts at the directory of the inputs.
func (b *bench) write(name, text string) error {
	path := filepath.Join(b.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o666)
}
