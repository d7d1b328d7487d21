package main

import (
	"testing"
	"time"
)

func walls(times ...time.Duration) []cost {
	costs := make([]cost, len(times))
	for i, wall := range times {
		costs[i].wall = wall
	}
	return costs
}

func TestARoundOnASlowMachineChangesNoRatio(t *testing.T) {
	first, second := walls(100, 400, 100), walls(200, 800, 200)
	if got := paired(second, first, func(c cost) time.Duration { return c.wall }); got != 200 {
		t.Errorf("got %d, want 200", got)
	}
	if scattered([][]cost{first, second}) {
		t.Error("equal ratios count as scattered")
	}
	if !scattered([][]cost{first, walls(200, 400, 300)}) {
		t.Error("the ratios 2, 1 and 3 do not count as scattered")
	}
}

func TestATargetHoldsForWallTimeAndCPUTime(t *testing.T) {
	base := cost{wall: 100, cpu: 100}
	for c, want := range map[cost]string{
		{wall: 200, cpu: 200}: "≤ 2: met",
		{wall: 201, cpu: 100}: "≤ 2: **missed**",
		{wall: 100, cpu: 201}: "≤ 2: **missed**",
	} {
		if got := timeVerdict(2, c, base); got != want {
			t.Errorf("%+v: got %q, want %q", c, got, want)
		}
	}
}
