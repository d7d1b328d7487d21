package main

// This file measures how `flowcc check` grows with its input, and with a second core.

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
)

// dimension is one way in which an input can grow.
type dimension struct {
	name string
	size int
	// files gives an input of size n. It is main.c, or else a database in dir.
	files func(dir string, n int) files
	// refused says that the input has a finding for each of its n parts. The others have none.
	refused bool
}

func (b *bench) scaling() error {
	heading("Ten times the input, under `flowcc check -j 1`",
		"What grows", "From", "Time before", "Wall", "CPU", "flowcc's memory", "Largest process", "Target")
	var errs []error
	for _, d := range []dimension{
		{name: "lines", size: 5000, files: manyLines},
		{name: "lines-in-one-function", size: 2000, files: longFunction},
		{name: "annotations", size: 2000, files: manyAnnotations},
		{name: "labels", size: 400, files: manyLabels},
		{name: "headers", size: 200, files: manyHeaders},
		{name: "errors", size: 500, files: manyErrors, refused: true},
		{name: "entries", size: 10, files: manyEntries},
		{name: "program-files", size: 10, files: programFiles},
		{name: "program-functions", size: 400, files: programFunctions},
		{name: "program-members", size: 800, files: wideStruct},
		{name: "program-labels", size: 800, files: releasedLabels},
		{name: "program-labels-in-one-sum", size: 200, files: summedLabels},
		{name: "program-conditional-locals", size: 400, files: conditionalLocals},
		{name: "program-errors-on-one-chain", size: 800, files: errorsOnAChain, refused: true},
		{name: "program-errors-on-one-line", size: 400, files: errorsOnALine, refused: true},
	} {
		if b.wants(d.name) {
			errs = append(errs, b.scalingRow(d))
		}
	}
	return errors.Join(errs...)
}

func (b *bench) scalingRow(d dimension) error {
	var commands [2]command
	var own [2]kibibytes
	for i, n := range []int{d.size, 10 * d.size} {
		var err error
		if commands[i], err = b.check(d, n, 1); err != nil {
			return err
		}
		if own[i], err = b.ownPeak(commands[i]); err != nil {
			return err
		}
	}
	c, err := b.interleave(3, commands[:]...)
	if err != nil {
		return err
	}
	if d.refused && c[1].findings != 10*d.size {
		return fmt.Errorf("%s: %d findings, want %d", d.name, c[1].findings, 10*d.size)
	}
	row(d.name, strconv.Itoa(d.size), milliseconds(c[0].wall),
		times(c[1].wall, c[0].wall), times(c[1].cpu, c[0].cpu), times(own[1], own[0]), times(c[1].peak, c[0].peak),
		atMost(12, ratio(c[1].wall, c[0].wall), ratio(c[1].cpu, c[0].cpu), ratio(own[1], own[0]), ratio(c[1].peak, c[0].peak)))
	return nil
}

// check writes out an input of size n, and gives the command that checks it.
func (b *bench) check(d dimension, n, jobs int) (command, error) {
	dir := fmt.Sprintf("%s-%d", d.name, n)
	input := d.files(filepath.Join(b.dir, dir), n)
	if err := b.writeAll(dir, input); err != nil {
		return command{}, err
	}
	c := run(b.flowcc, "check", "-j", strconv.Itoa(jobs), "-p", dir)
	if _, hasDatabase := input["compile_commands.json"]; !hasDatabase {
		c.args = append(c.args[:4], filepath.Join(dir, "main.c"), "--")
	}
	if d.refused {
		c.status = 1
	}
	return c, nil
}

// jobs also runs gcc alone on one core and on two, which shows what the machine allows.
func (b *bench) jobs() error {
	const entries = 60
	project := dimension{name: "entries", files: manyEntries}
	var commands []command
	for jobs := 1; jobs <= 2; jobs++ {
		check, err := b.check(project, entries, jobs)
		if err != nil {
			return err
		}
		alone := fmt.Sprintf("ls %s-%d/*.c | xargs -n 1 -P %d gcc -fsyntax-only", project.name, entries, jobs)
		commands = append(commands, check, run("sh", "-c", alone))
	}
	c, err := b.interleave(3, commands...)
	if err != nil {
		return err
	}
	heading(fmt.Sprintf("Two jobs, on %d annotated files", entries), "Command", "One job", "Two", "Speed-up", "CPU", "Target")
	line := func(name string, one, two cost, target string) {
		row(name, milliseconds(one.wall), milliseconds(two.wall), times(one.wall, two.wall), times(two.cpu, one.cpu), target)
	}
	line("`flowcc check`", c[0], c[2], verdict("≥ 1.7", ratio(c[0].wall, c[2].wall) >= 1.7))
	line("`gcc -fsyntax-only` under `xargs -P`", c[1], c[3], "")
	return nil
}
