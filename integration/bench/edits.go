package main

// This file measures a large program: its first check, and the checks after each kind of edit.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"
)

func (b *bench) daemon() error  { return b.daemonRows(100_000, 3) }
func (b *bench) million() error { return b.daemonRows(1_000_000, 1) }

func (b *bench) daemonRows(lines, rounds int) error {
	heading(fmt.Sprintf("A program of %d lines, under `flowcc check -j 1`", lines), "Policy", "Run", "Against", "Time", "Wall", "CPU", "Target")
	var errs []error
	for _, p := range []struct{ name, policy string }{{"clean", daemonPolicy + daemonRelease}, {"flooded", daemonPolicy}} {
		if !b.wants(p.name) {
			continue
		}
		d := project{fmt.Sprintf("daemon-%d-%s", lines, p.name), "module5.c"}
		input := withBuild(filepath.Join(b.dir, d.name), daemonProject(lines), "")
		input[".flowcc.h"] = p.policy
		if err := b.writeAll(d.name, input); err != nil {
			return err
		}
		errs = append(errs, b.editRows(d, p.name, lines, rounds))
	}
	return errors.Join(errs...)
}

// edit is a change to one file, which is new each time.
type edit struct {
	name, file, line string
	target           float64
}

func (b *bench) editRows(p project, policy string, lines, rounds int) error {
	cache := filepath.Join(b.dir, "cache-"+p.name)
	warm := run(b.flowcc, "check", "-j", "1", "-p", p.name)
	warm.cache, warm.mayFind = cache, true
	cold := warm
	cold.prepare = func() error { return os.RemoveAll(cache) }
	own, err := b.ownPeak(cold)
	if err != nil {
		return err
	}
	c, err := b.interleave(rounds, p.make("CC=gcc", "objects"), cold)
	if err != nil {
		return err
	}
	gcc, first := c[0], c[1]
	line := func(name, against string, c, base cost, target float64) {
		row(policy, name, against, milliseconds(base.wall), times(c.wall, base.wall), times(c.cpu, base.cpu), timeVerdict(target, c, base))
	}
	line("cold, with "+strconv.Itoa(first.findings)+" errors", "`gcc -O2 -c`", first, gcc, 0.8)
	const perLine = 2.5 * 1024 / 1000
	row(policy, "its memory: "+own.String(), "gcc's: "+gcc.peak.String(), "", "", "", verdict("2.5 MiB for 1,000 lines", float64(own) <= perLine*float64(lines)))
	for _, e := range []edit{
		{"nothing changed", "notes.txt", "%d", 0.05},
		{"a comment added", p.edited, "/* %d */", 0.05},
		{"a function added", p.edited, "int edit%d(int n) { return n + 1; }", 0.08},
		{"a policy line for one file", ".flowcc.h", "#pragma flowcc for(log_in calls buffer_put_text) declassify(Other%d) \"new\"", 0.25},
		{"a policy line for every file", ".flowcc.h", "#pragma flowcc for(trace calls vsnprintf) declassify(Other%d) \"new\"", 0.25},
		{"a leak added", p.edited, "#pragma requires Password:secrecy\nstatic int secret%[1]d;\nint leak%[1]d(void) { return secret%[1]d; }", 0.08},
	} {
		warm.prepare = func() error {
			return b.prepend(filepath.Join(p.name, e.file), fmt.Sprintf(e.line, time.Now().UnixNano()))
		}
		c, err := b.interleave(rounds, warm)
		if err != nil {
			return err
		}
		line(e.name, "cold", c[0], first, e.target)
	}
	return nil
}

// prepend puts a line at the start of an input, which need not exist, and so moves all the others.
func (b *bench) prepend(name, line string) error {
	text, err := os.ReadFile(filepath.Join(b.dir, name))
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return b.write(name, line+"\n"+string(text))
}
