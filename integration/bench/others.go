package main

// This file runs other analysers on the same files.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"
)

func (b *bench) others() error {
	small, err := b.sources("small")
	if err != nil {
		return err
	}
	large, err := b.largeSources()
	if err != nil {
		return err
	}
	heading("Other analysers: wall time (CPU time) against `gcc -O2 -c`",
		"File", "`gcc -O2 -c`", "sparse, then gcc", "`gcc -fanalyzer`", "`clang --analyze`, then gcc")
	for _, s := range slices.Concat(small, large) {
		rounds := 1
		if slices.ContainsFunc(small, func(t source) bool { return t.name == s.name }) {
			rounds = 3
		}
		if err := b.othersRow(s, rounds); err != nil {
			return err
		}
	}
	return nil
}

// analyser is another tool's command, and its runs so far.
type analyser struct {
	command
	// compiles says that the tool also makes the object, so gcc's time is not added to its own.
	compiles bool
	total    cost
	// stopped is why the tool has no figure.
	stopped string
}

func (b *bench) othersRow(s source, rounds int) error {
	file := s.arguments(unannotated)
	tools := []*analyser{
		{command: s.compile("gcc", unannotated)},
		{command: run(append([]string{"sparse"}, file...)...)},
		{command: s.compile("gcc", unannotated, "-fanalyzer"), compiles: true},
		{command: run(append([]string{"clang", "--analyze", "-o", "out.plist"}, file...)...)},
	}
	for range rounds {
		for i, tool := range tools {
			limit := b.limit
			if i == 0 {
				limit = time.Hour
			}
			if err := b.analyse(tool, limit); err != nil {
				return err
			}
		}
	}
	gcc := tools[0].total
	cells := []string{s.name, milliseconds(gcc.wall / time.Duration(rounds))}
	for _, tool := range tools[1:] {
		cells = append(cells, tool.cell(gcc))
	}
	row(cells...)
	return nil
}

func (b *bench) analyse(tool *analyser, limit time.Duration) error {
	if tool.stopped != "" {
		return nil
	}
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	c, err := b.measure(ctx, tool.command, nil)
	if errors.Is(err, context.DeadlineExceeded) {
		tool.stopped = fmt.Sprintf("stopped after %v", limit)
		return nil
	}
	tool.total = tool.total.plus(c)
	return err
}

func (tool *analyser) cell(gcc cost) string {
	if tool.stopped != "" {
		return tool.stopped
	}
	c := tool.total
	if !tool.compiles {
		c = c.plus(gcc)
	}
	return fmt.Sprintf("%s (%s)", times(c.wall, gcc.wall), times(c.cpu, gcc.cpu))
}
