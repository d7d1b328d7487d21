package main

// This file measures the check of the generated circuit among the case studies.

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"

	"flowcc/integration/internal/harness"
)

func (b *bench) circuit() error {
	root, err := harness.Root()
	if err != nil {
		return err
	}
	study := filepath.Join(root, "examples", "case-studies", "circuit")
	lines, err := b.writeCircuit(study)
	if err != nil {
		return err
	}
	check := run(b.flowcc, "check", "circuit.c", "--", "-I"+study)
	c, err := b.interleave(5, run("gcc", "-fsyntax-only", "-I"+study, "circuit.c"), check)
	if err != nil {
		return err
	}
	own, err := b.ownPeak(check)
	if err != nil {
		return err
	}
	// Optimising would only add to the compiler's memory, and to the time of this run.
	gcc, err := b.measure(b.ctx, run("gcc", "-c", "-o", "out.o", "-I"+study, "circuit.c"), nil)
	if err != nil {
		return err
	}
	heading("The circuit, under `flowcc check`",
		"Lines", "`gcc -fsyntax-only`", "Wall", "CPU", "Target", "flowcc's memory", "That of `gcc -c`", "Target")
	row(fmt.Sprint(lines), milliseconds(c[0].wall), times(c[1].wall, c[0].wall), times(c[1].cpu, c[0].cpu),
		timeVerdict(4, c[1], c[0]), own.String(), gcc.peak.String(), verdict("less", own < gcc.peak))
	return nil
}

// writeCircuit runs the study's generator, and counts the lines that it wrote.
func (b *bench) writeCircuit(study string) (int, error) {
	generator := filepath.Join(b.dir, "generate-circuit")
	if _, err := b.measure(b.ctx, run("gcc", "-o", generator, filepath.Join(study, "generate.c")), nil); err != nil {
		return 0, err
	}
	text, err := exec.Command(generator).Output()
	if err != nil {
		return 0, fmt.Errorf("generating the circuit: %w", err)
	}
	return strings.Count(string(text), "\n"), b.write("circuit.c", string(text))
}
