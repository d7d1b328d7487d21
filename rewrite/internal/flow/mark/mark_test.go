package mark

import (
	"math"
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/effect"
	"flowcc/rewrite/internal/ir/plan"
)

// releaseAtRead gives what the marks in some statements leave of job->tag, where it is read after them.
func releaseAtRead(t *testing.T, statements string) (release Release, isCovered bool) {
	t.Helper()
	const head = `#pragma flowcc for(reveal) declassifies(1)
		void reveal(const void *, size_t);
		struct job { char tag[16]; int count; };
		int f(struct job *job, int n) {`
	frame := sample.Frame(t, sample.Plan(t, sample.Whole+head+statements+"return job->tag[n]; }"), "f")
	body := frame.Body
	effects := effect.Find(frame, func(*plan.Frame) *effect.Effects { return nil })
	var read ir.Value
	for at, in := range body.Instrs {
		if in.Op == ir.Member {
			read = ir.Value(at)
		}
	}
	release, isCovered = Find(body, effects, body.Paths())[read]
	return release, isCovered
}

func TestAMarkMustFollowTheLastWriteOnEveryPath(t *testing.T) {
	const mark = "reveal(job->tag, 16);"
	for statements, want := range map[string]bool{
		mark:                              true,
		"if (n) " + mark:                  false,
		"if (n) " + mark + "else " + mark: true,
		"if (n) " + mark + "else reveal(key, 16);": false,
		"job->tag[0] = key[0];" + mark:             true,
		mark + "job->tag[0] = key[0];":             false,
		mark + "memcpy(job->tag, key, 16);":        false,
		mark + "while (n--) job->tag[n] = key[n];": false,
		mark + "job->count = key[0];":              true,
		mark + "job++;":                            false,
		"reveal(job->tag + n, 4);":                 false,
	} {
		if _, got := releaseAtRead(t, statements); got != want {
			t.Errorf("%s: covered is %v", statements, got)
		}
	}
}

func TestAMarkOfSomeBytesLeavesTheOthersSecret(t *testing.T) {
	for statements, want := range map[string][]Bytes{
		"reveal(job->tag, sizeof job->tag);":            nil,
		"reveal(&job->tag[4], 4);":                      {{0, 4}, {8, math.MaxInt64}},
		"reveal(job->tag, 4); reveal(job->tag + 4, 4);": {{8, math.MaxInt64}},
	} {
		if got, isCovered := releaseAtRead(t, statements); !isCovered || !slices.Equal(got.Left, want) {
			t.Errorf("%s: got %v and %v, want %v", statements, got.Left, isCovered, want)
		}
	}
}
