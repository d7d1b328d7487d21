package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/report"
)

// flooded starts a program in which enough labels go far enough for the graph to be cut. They get to no sink.
func flooded() string {
	const labels, steps = 40, 1000
	var secrets, sum strings.Builder
	for i := range labels {
		fmt.Fprintf(&secrets, "#pragma requires Flood%[1]d:secrecy\nstatic int flood%[1]d;\n", i)
		fmt.Fprintf(&sum, " + flood%d", i)
	}
	return sample.Whole + secrets.String() + "void flood(void) { int n = 0" + sum.String() + ";" + strings.Repeat("n = n * 3;", steps) + "}\n"
}

func verdict(t *testing.T, source string, memory report.Memory) []*violation.Violation {
	result := analysis.Verdict(sample.Program(t, source), memory)
	result.Causes(nil)
	return result.Violations()
}

// The edit changes nothing in the first graph. The label only gets to sum in the one that the ignored error calls for.
func TestARecalledAnswerStillLetsALabelGoOnFromAnIgnoredError(t *testing.T) {
	start := flooded() + "void run(int (*digest)(const char *)) { int sum;\n#pragma flowcc ignore(flow-secrecy)\nsum = digest(key);\n"
	memory := sample.Memory{}
	if found := verdict(t, start+"}", memory); len(found) != 0 || len(memory) != 1 {
		t.Fatalf("%d violations, and %d stored answers", len(found), len(memory))
	}
	if found := verdict(t, start+`printf("%d", sum); }`, memory); len(found) != 1 {
		t.Errorf("%d violations, want the one at printf", len(found))
	}
}

func TestAWipeIsJudgedWhereverElseLabelsGo(t *testing.T) {
	const work = `#pragma flowcc enable_all(wipe)
# 1 "/usr/include/more.h" 1 3
size_t fread(void *, size_t, size_t, void *);
void explicit_bzero(void *, size_t);
# 20 "sample.c" 2
struct s {
#pragma requires Key:secrecy
char bytes[32]; int n; };
static void fill(struct s *s) { fread(s->bytes, 1, 32, 0); }
static void clear(struct s *s) { explicit_bzero(s, sizeof *s); }
int work(int n) { struct s key; fill(&key); if (n) return 1; clear(&key); return 0; }
`
	for _, start := range []string{sample.Whole, flooded()} {
		if found := verdict(t, start+work, nil); len(found) != 1 || found[0].Code != report.Wipe {
			t.Errorf("after %d bytes: %d violations, want the early return", len(start), len(found))
		}
	}
}
