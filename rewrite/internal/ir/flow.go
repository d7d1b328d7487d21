package ir

// This file works out which blocks control reaches, and from where.

// Point is one instruction of a program.
type Point struct {
	Body  *Body
	Instr Value
}

// Edge is one way into a block: successor number Succ of the block From.
type Edge struct{ From, Succ int32 }

// Paths says how control can go through a body.
type Paths struct {
	// Live says, by block, whether control can get there from the entry.
	Live []bool
	// Into lists, by block, the edges that control can take to it. A block that
	// is not live gets one from the block before it, with Succ -1, so that it is
	// judged as a reader would judge it.
	Into [][]Edge
}

// Paths follows the edges that control can take.
func (b *Body) Paths() Paths { return b.PathsTaking(nil) }

// PathsTaking is Paths where some blocks are known to go to one of their successors.
func (b *Body) PathsTaking(taken map[int32]int) Paths {
	p := Paths{Live: make([]bool, len(b.Blocks)), Into: make([][]Edge, len(b.Blocks))}
	b.reserveEdges(p.Into)
	p.Live[0] = true
	for queue := make([]int32, 1, len(b.Blocks)); len(queue) > 0; queue = queue[1:] {
		block := &b.Blocks[queue[0]]
		only, decided := taken[queue[0]]
		for i, next := range block.Succs {
			if !block.Takes(i) || decided && i != only {
				continue
			}
			p.Into[next] = append(p.Into[next], Edge{queue[0], int32(i)})
			if !p.Live[next] {
				p.Live[next] = true
				queue = append(queue, next)
			}
		}
	}
	for i, live := range p.Live {
		if !live {
			p.Into[i] = append(p.Into[i], Edge{int32(i - 1), -1})
		}
	}
	return p
}

// reserveEdges gives each block room for the edges into it, out of one array.
func (b *Body) reserveEdges(into [][]Edge) {
	counts, total := make([]int32, len(b.Blocks)), 0
	for i := range b.Blocks {
		total += len(b.Blocks[i].Succs)
		for _, next := range b.Blocks[i].Succs {
			counts[next]++
		}
	}
	room := make([]Edge, total)
	for i, count := range counts {
		into[i], room = room[:0:count], room[count:]
	}
}

// BlockOf gives the block that holds a value.
func (b *Body) BlockOf(v Value) int32 {
	low, high := 0, len(b.Blocks)-1
	for low < high {
		if middle := (low + high) / 2; b.Blocks[middle].End <= v {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return int32(low)
}
