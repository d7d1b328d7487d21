package main

import (
	"cmp"
	"slices"
	"time"
)

// This file repeats commands, and sums their costs up.

// interleave runs the commands in turn, round after round, and gives the median cost of each.
// Each round starts with another command, so that none always follows the same one.
func (b *bench) interleave(rounds int, commands ...command) ([]cost, error) {
	samples := make([][]cost, len(commands))
	most := min(2*rounds+1, mostRounds)
	if b.rounds > 0 {
		rounds, most = b.rounds, b.rounds
	}
	for round := 0; round < rounds || round < most && scattered(samples); round++ {
		for turn := range commands {
			i := (round + turn) % len(commands)
			sample, err := b.measure(b.ctx, commands[i], nil)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], sample)
		}
	}
	costs := make([]cost, len(commands))
	for i, s := range samples {
		costs[i] = cost{
			wall:     paired(s, samples[0], func(c cost) time.Duration { return c.wall }),
			cpu:      paired(s, samples[0], func(c cost) time.Duration { return c.cpu }),
			peak:     median(s, func(c cost) kibibytes { return c.peak }),
			findings: s[0].findings,
		}
	}
	return costs, nil
}

// mostRounds bounds the rounds that are added while the machine is restless.
const mostRounds = 15

// scattered says whether the middle half of some command's ratios spans more than a tenth.
func scattered(samples [][]cost) bool {
	return slices.ContainsFunc(samples, func(s []cost) bool {
		times := scaled(s, samples[0], func(c cost) time.Duration { return c.wall })
		return ratio(times[(3*len(times)-1)/4], times[len(times)/4]) > 1.1
	})
}

func paired(samples, first []cost, field func(cost) time.Duration) time.Duration {
	return scaled(samples, first, field)[len(samples)/2]
}

// scaled sorts the times, each scaled to the median of the first command by that
// command's time in the same round. A shared machine changes its speed between rounds.
func scaled(samples, first []cost, field func(cost) time.Duration) []time.Duration {
	usual := median(first, field)
	times := make([]time.Duration, len(samples))
	for round, s := range samples {
		times[round] = time.Duration(float64(usual) * ratio(field(s), field(first[round])))
	}
	slices.Sort(times)
	return times
}

func median[T cmp.Ordered](samples []cost, field func(cost) T) T {
	var values []T
	for _, s := range samples {
		values = append(values, field(s))
	}
	slices.Sort(values)
	return values[len(values)/2]
}
