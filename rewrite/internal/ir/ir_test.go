package ir_test

import (
	"bytes"
	"slices"
	"testing"

	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
)

const list = sample.Whole + `struct node { struct node *next; char text[4]; };
	void show(struct node *n) { for (; n; n = n->next) puts(n->text); strcpy(n->text, key); }`

func TestARecordOpensAsItWasSaved(t *testing.T) {
	u := sample.Unit(t, list)
	record := ir.Save(u, []byte(list))
	opened, err := new(ir.Reader).Open(record)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := opened.Source.Text(); err != nil || string(text) != list || opened.String() != u.String() {
		t.Errorf("got %v and:\n%s", err, opened)
	}
	if r := opened.Bodies[0].Locals[0].Type.Elem.Record; r.Fields[0].Type.Elem.Record != r {
		t.Error("a struct no longer leads to itself")
	}
	if !bytes.Equal(record, ir.Save(sample.Unit(t, list), []byte(list))) {
		t.Error("equal units have different records")
	}
}

func TestADamagedRecordDoesNotOpen(t *testing.T) {
	record := ir.Save(sample.Unit(t, list), nil)
	for at := range record {
		changed := slices.Clone(record)
		changed[at]++
		for _, damaged := range [][]byte{changed, record[:at]} {
			if _, err := new(ir.Reader).Open(damaged); err == nil {
				t.Fatalf("a record opens that is damaged at byte %d", at)
			}
		}
	}
}

func TestWhatFollowsAnEarlyReturnDependsOnItsBranch(t *testing.T) {
	body := sample.Unit(t, sample.Whole+`void f(int a) { if (a) puts("1"); puts("2"); if (a) return; puts("3"); }`).Bodies[0]
	var counts []int
	for at := range body.Instrs {
		if body.Instrs[at].Op == ir.Call {
			counts = append(counts, len(body.Dependences()[body.BlockOf(ir.Value(at))]))
		}
	}
	if !slices.Equal(counts, []int{1, 0, 1}) {
		t.Errorf("the calls depend on %v branches", counts)
	}
}

func TestVerifyFindsAnOperandThatComesLater(t *testing.T) {
	body := sample.Unit(t, list).Bodies[0]
	body.At(2).X = 3
	if body.Verify() == nil {
		t.Error("the body is taken to be sound")
	}
}
