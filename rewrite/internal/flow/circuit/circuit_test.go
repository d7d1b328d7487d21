package circuit

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// valuesOf is the plain way to the least fixed point.
func valuesOf(c *Circuit, inputs []Signal) []uint64 {
	on := make([]uint64, c.gates.Len())
	on[Always] = ^uint64(0)
	for _, input := range inputs {
		on[Input(input.Index)] = input.On
	}
	for before := []uint64(nil); !slices.Equal(before, on); {
		before = slices.Clone(on)
		for g := c.firstGate; int(g) < len(on); g++ {
			for i := c.gate(g).start; i < c.gate(g).end; i++ {
				a, b := c.terms.At(i).gates()
				on[g] |= on[c.gate(g).guard] & on[a] & on[b]
			}
		}
	}
	return on
}

// randomCircuit has cycles, and few guards, so that gates have them in common.
func randomCircuit(random *rand.Rand, inputs, gates int) (c *Circuit, all []Gate) {
	c = New(inputs)
	for range gates {
		all = append(all, c.Declare())
	}
	pick := func() Gate { return Gate(random.Int32N(c.gates.Len())) }
	guards := []Gate{Always, Always, pick(), pick(), pick()}
	for _, g := range all {
		terms := random.Int32N(4)
		c.Define(g, guards[random.IntN(len(guards))], terms)
		for range terms {
			partners := []Gate{Always, Always, Always, pick(), c.And(pick(), pick()), c.Or(pick(), pick())}
			c.Add(g, pick(), partners[random.IntN(len(partners))])
		}
	}
	return c, all
}

func TestAReducedCircuitHasTheSameOutputs(t *testing.T) {
	const inputs = 6
	everySetting := make([]Signal, inputs)
	for i := range everySetting {
		everySetting[i].Index = i
		for bit := range 64 {
			everySetting[i].On |= uint64(bit>>i&1) << bit
		}
	}
	for seed := range uint64(5000) {
		random := rand.New(rand.NewPCG(seed, 0))
		c, gates := randomCircuit(random, inputs, 1+random.IntN(30))
		outputs := gates[random.IntN(len(gates)):]
		settings := [][]Signal{everySetting, everySetting[:inputs/2]}
		wants := [][]uint64{valuesOf(c, settings[0]), valuesOf(c, settings[1])}
		reduced := c.Reduce(outputs)
		for i, setting := range settings {
			var want []Signal
			for index, g := range outputs {
				if wants[i][g] != 0 {
					want = append(want, Signal{index, wants[i][g]})
				}
			}
			if got := reduced.Run(setting); !slices.Equal(got, want) {
				t.Fatalf("seed %d, run %d: got %x, want %x", seed, i, got, want)
			}
		}
	}
}

func TestARingUnderOneGuardBecomesOneGate(t *testing.T) {
	const size = 1000
	c := New(2)
	ring := make([]Gate, size)
	for i := range ring {
		ring[i] = c.Declare()
	}
	for i, g := range ring {
		c.Define(g, Input(0), 2)
		c.Add(g, Always, ring[(i+1)%size])
		c.Add(g, Always, Input(1))
	}
	if reduced := c.Reduce(ring); reduced.firstOutput != c.firstGate+1 {
		t.Errorf("%d gates are left", reduced.firstOutput-c.firstGate)
	}
}
