package main

// This file prints Markdown tables, a row at a time so that a long run shows its progress.

import (
	"fmt"
	"strings"
	"time"
)

func heading(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n", title)
	row(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func milliseconds(d time.Duration) string { return fmt.Sprintf("%d ms", d.Milliseconds()) }

func ratio[T ~int64](a, b T) float64 { return float64(a) / float64(b) }

func times[T ~int64](a, b T) string { return fmt.Sprintf("%.2f", ratio(a, b)) }

func verdict(target string, met bool) string {
	if met {
		return target + ": met"
	}
	return target + ": **missed**"
}

// atMost holds all the ratios against one target.
func atMost(target float64, ratios ...float64) string {
	met := true
	for _, r := range ratios {
		met = met && r <= target
	}
	return verdict(fmt.Sprintf("≤ %g", target), met)
}

// timeVerdict holds both the wall time and the CPU time against a target.
func timeVerdict(target float64, c, base cost) string {
	return atMost(target, ratio(c.wall, base.wall), ratio(c.cpu, base.cpu))
}
