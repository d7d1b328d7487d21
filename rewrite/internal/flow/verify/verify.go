// Package verify finds a verification whose failure passes for success. It runs the code after the call twice
// at once, with a good answer and with a bad one. If no branch tells them apart, and neither leaves the function, that is a fault:
//
//	if (EVP_VerifyFinal(ctx, sig, size, key)) install();     1 and -1 go the same way
package verify

import (
	"fmt"
	"maps"
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/track"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
)

// mostVisits bounds the work on one answer. Past it, the answer passes, and Judge says so.
const mostVisits = 20_000

// Judge gives the fault of a Call, or nil. gaveUp says that there may be one all the same, past the limit.
func Judge(b *track.Body, call ir.Value) (fault *violation.Unverified, gaveUp bool) {
	by := b.InputsOf(b.At(call)).Find(annot.Verifies, annot.Result)
	if by == nil {
		return nil, false
	}
	good, bad := answersOf(*by.When, b.At(call).Type)
	for _, answer := range bad {
		r := &run{Body: b, seen: map[string]bool{}}
		if !r.tellsApart(call, pair{good, answer}) {
			return &violation.Unverified{By: by, Answer: answer, Dropped: !r.tested}, false
		}
		gaveUp = gaveUp || r.gaveUp
	}
	return nil, gaveUp
}

// answersOf gives an answer that meets a condition, and those near it that a function of the type may give and that do not.
func answersOf(c annot.Condition, t *ir.Type) (good int64, bad []int64) {
	near := []int64{0, 1, -1, c.Value, c.Value + 1, c.Value - 1}
	if t.Number == ir.Bool || t.Kind == ir.Pointer {
		near = near[:2]
	}
	if i := slices.IndexFunc(near, c.Holds); i >= 0 {
		good = near[i]
	}
	for _, n := range near {
		// A function that answers 1 for success does not answer 2 for a failure.
		if !c.Holds(n) && !slices.Contains(bad, n) && (good <= 0 || n < good || c.Relation != annot.Equal) {
			bad = append(bad, n)
		}
	}
	return good, bad
}

// pair is a value in the run with the good answer, and in that with the bad one.
type pair [2]int64

func (p pair) differs() bool { return p[0] != p[1] }

func (p pair) apply(f func(int64) int64) pair { return pair{f(p[0]), f(p[1])} }

// state has the values and the locals that are made from the answer.
type state struct {
	values map[ir.Value]pair
	locals map[int32]pair
}

type run struct {
	*track.Body
	seen map[string]bool
	// tested says that some branch has been decided by the answer.
	tested bool
	// gaveUp says that it has ended at mostVisits.
	gaveUp bool
}

type visit struct {
	block int32
	at    ir.Value
	state
}

func (r *run) tellsApart(call ir.Value, answer pair) bool {
	start := visit{r.BlockOf(call), call + 1, state{map[ir.Value]pair{call: answer}, map[int32]pair{}}}
	for queue := []visit{start}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		block := &r.Blocks[here.block]
		for at := here.at; at < block.End; at++ {
			if r.escapes(here.state, at) {
				return true
			}
		}
		ways, differ := r.ways(here.state, here.block)
		if differ {
			return true
		}
		if len(r.seen) > mostVisits {
			r.gaveUp = true
			return true
		}
		for _, to := range ways {
			next := visit{to, r.Blocks[to].Start, state{maps.Clone(here.values), maps.Clone(here.locals)}}
			if key := fmt.Sprint(to, next.locals); !r.seen[key] {
				r.seen[key], queue = true, append(queue, next)
			}
		}
	}
	return false
}

// ways gives the blocks that both runs go on to, or says that they part.
func (r *run) ways(s state, number int32) (ways []int32, differ bool) {
	block, branch := &r.Blocks[number], r.BranchOf(number)
	if branch == nil {
		return r.Next(number), false
	}
	v, known := s.values[branch.X]
	if !known {
		return r.Next(number), false
	}
	r.tested = true
	taken := v.apply(func(n int64) int64 { return int64(block.Succs[r.successor(branch, n)]) })
	return []int32{int32(taken[0])}, r.arrival(int32(taken[0])) != r.arrival(int32(taken[1]))
}

// arrival skips the blocks that do nothing, such as that of a case which falls through.
func (r *run) arrival(block int32) int32 {
	for range r.Blocks {
		if here := &r.Blocks[block]; here.Start == here.End && len(here.Succs) == 1 {
			block = here.Succs[0]
			continue
		}
		break
	}
	return block
}

func (r *run) successor(branch *ir.Instr, n int64) int {
	if branch.Extra == nil {
		return int(truth(n == 0))
	}
	cases := branch.Extra.Cases
	if i := slices.IndexFunc(cases, func(c ir.Value) bool { return c != 0 && r.At(c).Int == n }); i >= 0 {
		return i
	}
	return max(0, slices.Index(cases, 0))
}
