package memo_test

import (
	"slices"
	"testing"

	"flowcc/rewrite/internal/flow/memo"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/policy"
)

// lastArgument gives the site of the first argument of the last call in f, and a digest of that.
func lastArgument(t *testing.T, body string) (violation.Site, *memo.Digest) {
	b := sample.Frame(t, sample.Plan(t, sample.Whole+"void f(char *p, char *q, int n) {"+body+"}"), "f").Body
	var site violation.Site
	for at := range b.Instrs {
		if in := &b.Instrs[at]; in.Op == ir.Call {
			site = violation.ArgumentSite(b, ir.Value(at), b.ContractOf(in), 0)
		}
	}
	d := &memo.Digest{}
	d.Site(&site)
	return site, d
}

func answerAt(site violation.Site) *violation.Violation {
	return &violation.Violation{
		Verdict: policy.Refuse(policy.Leak, policy.SetOf("A", "B")), Site: site, Refused: &site, Value: site.Body.DeclOf(site.Value),
		Sinks: []violation.FinalSink{{Site: &site}}, Trail: []violation.Hop{violation.HopAt(violation.PassedTo, &site)}, Tag: true,
	}
}

func TestAnAnswerIsReadAsBeingAboutTheEditedProgram(t *testing.T) {
	memory := sample.Memory{}
	before, asked := lastArgument(t, "puts(p);")
	if !memo.Keep(memory, asked, answerAt(before)) {
		t.Fatal("the answer was not stored")
	}
	after, askedAgain := lastArgument(t, "if (n > 3) return; n++; puts(p);")
	got, want := memo.Recall[violation.Violation](memory, askedAgain), answerAt(after)
	if got == nil || after.Instr == before.Instr {
		t.Fatalf("got %v for a call that went from %d to %d", got, before.Instr, after.Instr)
	}
	isSame := got.Verdict == want.Verdict && got.Site == after && *got.Refused == after && got.Value == want.Value && got.Tag
	if !isSame || got.Sinks[0].Site != got.Refused || !slices.Equal(got.Trail, want.Trail) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAnotherStatementIsAnotherQuestion(t *testing.T) {
	memory := sample.Memory{}
	site, asked := lastArgument(t, "puts(p);")
	memo.Keep(memory, asked, answerAt(site))
	for _, body := range []string{"puts(q);", "strlen(p);", "puts(p + 1);", "\n#pragma flowcc ignore(flow-secrecy)\nputs(p);"} {
		if _, other := lastArgument(t, body); memo.Recall[violation.Violation](memory, other) != nil {
			t.Errorf("%q has got the answer for puts(p)", body)
		}
	}
}

func TestAnAnswerAboutUnmentionedCodeIsNotStored(t *testing.T) {
	memory := sample.Memory{}
	_, asked := lastArgument(t, "puts(p);")
	other, _ := lastArgument(t, "puts(p);")
	if memo.Keep(memory, asked, answerAt(other)) || memo.Keep(memory, asked, &violation.Violation{Unwiped: &violation.Unwiped{}}) || len(memory) > 0 {
		t.Errorf("%d answers are stored", len(memory))
	}
}

func TestADamagedAnswerIsNone(t *testing.T) {
	memory := sample.Memory{}
	site, asked := lastArgument(t, "puts(p);")
	memo.Keep(memory, asked, answerAt(site))
	for key, data := range memory {
		for length := range data {
			memory[key] = data[:length]
			if memo.Recall[violation.Violation](memory, asked) != nil {
				t.Errorf("%d of %d bytes are an answer", length, len(data))
			}
		}
	}
}
