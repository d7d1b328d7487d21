package main

// This file compares a build through flowcc with one by gcc alone.

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

func (c cost) plus(d cost) cost { return cost{wall: c.wall + d.wall, cpu: c.cpu + d.cpu} }

func (b *bench) small() error {
	sources, err := b.sources("small")
	if err != nil || len(sources) == 0 {
		return err
	}
	heading("Small files", "File", "`gcc -O2 -c`", "No annotation: wall", "CPU", "Annotated: wall", "CPU", "Translation")
	var sum [3]cost
	for _, s := range sources {
		size, err := b.translationSize(s, annotated)
		if err != nil {
			return err
		}
		c, err := b.interleave(11,
			s.compile("gcc", unannotated), s.compile(b.flowcc, unannotated), s.compile(b.flowcc, annotated))
		if err != nil {
			return err
		}
		smallRow(s.name, [3]cost(c), size)
		for i := range sum {
			sum[i] = sum[i].plus(c[i])
		}
	}
	smallRow("All", sum, "")
	row("Target", "", timeVerdict(1.07, sum[1], sum[0]), "", timeVerdict(1.5, sum[2], sum[0]), "", "")
	return nil
}

func smallRow(name string, c [3]cost, size string) {
	row(name, milliseconds(c[0].wall),
		times(c[1].wall, c[0].wall), times(c[1].cpu, c[0].cpu),
		times(c[2].wall, c[0].wall), times(c[2].cpu, c[0].cpu), size)
}

func (b *bench) large() error {
	sources, err := b.largeSources()
	if err != nil {
		return err
	}
	heading("Large files", "File", "Checks", "`gcc -O2 -c`", "Wall", "CPU", "Target",
		"flowcc's memory", "gcc's", "Target", "Translation", "Findings")
	var errs []error
	for _, s := range sources {
		errs = append(errs, b.largeRows(s))
	}
	return errors.Join(errs...)
}

func (b *bench) largeRows(s source) error {
	// Real C branches on the secret that is sent through it, so there the stronger checks only warn.
	warning := s.compile(b.flowcc, strong)
	warning.mode = "warn"
	c, err := b.interleave(3, s.compile("gcc", annotated), s.compile(b.flowcc, annotated), warning)
	if err != nil {
		return err
	}
	return errors.Join(
		b.largeRow(s, annotated, "annotated", 1.15, c[1], c[0]),
		b.largeRow(s, strong, "`body, infer, timing`", 1.35, c[2], c[0]))
}

func (b *bench) largeRow(s source, f form, checks string, target float64, c, gcc cost) error {
	size, err := b.translationSize(s, f)
	if err != nil {
		return err
	}
	// The real compile comes after flowcc's own peak, so it can be a quick one.
	quick := s.compile(b.flowcc, f, "-fsyntax-only")
	quick.mode = "warn"
	own, err := b.ownPeak(quick)
	if err != nil {
		return err
	}
	row(s.name, checks, milliseconds(gcc.wall), times(c.wall, gcc.wall), times(c.cpu, gcc.cpu), timeVerdict(target, c, gcc),
		own.String(), gcc.peak.String(), verdict("less", own < gcc.peak), size, strconv.Itoa(c.findings))
	return nil
}

// translationSize says how much the compiler has to judge. A source that gives it nothing would be an unfair input.
func (b *bench) translationSize(s source, f form) (string, error) {
	dir := filepath.Join(b.dir, "translations", s.name+"-"+string(f))
	if err := os.RemoveAll(dir); err != nil {
		return "", err
	}
	translate := run(slices.Concat([]string{b.flowcc, "translate", "-o", dir, "-O2"}, s.arguments(f))...)
	if _, err := b.measure(b.ctx, translate, nil); err != nil {
		return "", err
	}
	var size int64
	err := filepath.Walk(dir, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			size += info.Size()
		}
		return err
	})
	if err == nil && size < 256 {
		err = fmt.Errorf("%s: no label touches its code", s.name)
	}
	return fmt.Sprintf("%.1f KiB", float64(size)/1024), err
}

func (b *bench) helpers() error {
	heading("Inference through helpers", "File", "`gcc -O2 -c`", "Wall", "CPU", "Target")
	for _, input := range []struct{ name, title, text string }{
		{"chain", "A chain of 1,000 helpers", helperLevels(1000, 1)},
		{"doubling", "30 levels that each call the next twice", helperLevels(30, 2)},
	} {
		if !b.wants(input.name) {
			continue
		}
		s := source{name: input.name}
		if err := b.writeForms(s, input.text); err != nil {
			return err
		}
		c, err := b.interleave(7, s.compile("gcc", annotated), s.compile(b.flowcc, annotated))
		if err != nil {
			return err
		}
		row(input.title, milliseconds(c[0].wall), times(c[1].wall, c[0].wall), times(c[1].cpu, c[0].cpu), timeVerdict(2, c[1], c[0]))
	}
	return nil
}
