package main

// This file measures builds and checks under the option program.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"
)

// make builds all of a project anew. A flooded one has findings, so flowcc only warns.
func (p project) make(words ...string) command {
	c := run(append([]string{"make", "-s", "-B", "-C", p.name}, words...)...)
	c.mode = "warn"
	return c
}

// eachProject prints a table, and has rows fill it for each project.
func (b *bench) eachProject(rows func(project) error, title string, columns ...string) error {
	projects, err := b.projects()
	if err != nil {
		return err
	}
	heading(title, columns...)
	var errs []error
	for _, p := range projects {
		errs = append(errs, rows(p))
	}
	return errors.Join(errs...)
}

func (b *bench) build() error {
	return b.eachProject(b.buildRows, "A build under `program`, link included",
		"Project", "Build", "Against", "Time", "Wall", "CPU", "Target")
}

func (b *bench) buildRows(p project) error {
	cache := filepath.Join(b.dir, "cache-"+p.name)
	filling := p.make("CC=" + b.flowcc)
	filling.cache, filling.prepare = cache, func() error { return os.RemoveAll(cache) }
	c, err := b.interleave(3, p.make("CC=gcc"), p.make("CC="+b.flowcc), filling, p.make("CC=cgcc", "REAL_CC=gcc"))
	if err != nil {
		return err
	}
	line := func(name, against string, c, base cost, target string) {
		row(p.name, name, against, milliseconds(base.wall), times(c.wall, base.wall), times(c.cpu, base.cpu), target)
	}
	belowSparse := verdict("below sparse", c[1].wall < c[3].wall && c[1].cpu < c[3].cpu)
	line("flowcc, cache off", "gcc", c[1], c[0], timeVerdict(1.3, c[1], c[0])+"; "+belowSparse)
	line("flowcc, cache empty", "gcc", c[2], c[0], "")
	line("sparse's `cgcc`", "gcc", c[3], c[0], "")

	alone, behind := p.make("CC=ccache gcc"), p.make("CC="+b.flowcc+" ccache gcc")
	behind.cache = cache
	if err := b.warm(alone, behind); err != nil {
		return err
	}
	if c, err = b.interleave(9, alone, behind); err != nil {
		return err
	}
	line("flowcc and ccache, both full", "ccache", c[1], c[0], timeVerdict(2.5, c[1], c[0]))
	return nil
}

// warm fills the caches that the commands use.
func (b *bench) warm(commands ...command) error {
	for _, c := range commands {
		if _, err := b.measure(b.ctx, c, nil); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) program() error {
	return b.eachProject(b.programRow, "`flowcc check -j 1` under `program`",
		"Project", "`gcc -O2 -c`", "Wall", "CPU", "Target", "flowcc's memory", "gcc's", "Target", "After one edit: wall", "CPU", "Target", "Findings")
}

func (b *bench) programRow(p project) error {
	cold := run(b.flowcc, "check", "-j", "1", "-p", p.name)
	cold.mayFind = true
	edited := cold
	edited.cache, edited.prepare = filepath.Join(b.dir, "cache-check-"+p.name), func() error { return b.edit(p) }
	own, err := b.ownPeak(cold)
	if err = errors.Join(err, b.warm(edited)); err != nil {
		return err
	}
	c, err := b.interleave(3, cold, edited, p.make("CC=gcc", "objects"))
	if err != nil {
		return err
	}
	check, again, gcc := c[0], c[1], c[2]
	row(p.name, milliseconds(gcc.wall), times(check.wall, gcc.wall), times(check.cpu, gcc.cpu), timeVerdict(0.5, check, gcc),
		own.String(), gcc.peak.String(), verdict("less", own < gcc.peak),
		times(again.wall, check.wall), times(again.cpu, check.cpu), timeVerdict(0.35, again, check), strconv.Itoa(check.findings))
	return nil
}

// edit adds a function to a source, so that the program must be solved again too.
func (b *bench) edit(p project) error {
	name := filepath.Join(p.name, p.edited)
	text, err := os.ReadFile(filepath.Join(b.dir, name))
	if err != nil {
		return err
	}
	return b.write(name, fmt.Sprintf("%sint edit%d(int n) { return n + 1; }\n", text, time.Now().UnixNano()))
}

func programFiles(dir string, n int) files { return withBuild(dir, serverProject(n, 10), "") }

func programFunctions(dir string, n int) files {
	const parts = 4
	return withBuild(dir, serverProject(parts, n/parts), "")
}
