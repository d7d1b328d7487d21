package rewrite

// This file runs the stages in order.

import (
	"fmt"
	"math"
	"slices"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/analysis/audit"
	"flowcc/rewrite/internal/declared/emit"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/lower"
	"flowcc/rewrite/internal/front/outline"
	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/front/syntax"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/link"
	"flowcc/rewrite/internal/lang/annot"
)

// maxLabels is the most label names in one translation unit.
const maxLabels = 20000

// Translation is a rewritten translation unit.
type Translation struct {
	// Chunks is the translation, in order. If it is empty, no label touches any
	// code, and there is nothing for the compiler to judge.
	Chunks []Chunk

	program *sema.Program
	linked  *link.Program
	result  *analysis.Result
	lines   [][]emit.Line // for each chunk
	record  []byte
}

// Translate rewrites a translation unit. It fails only past a stated limit.
// It is safe to call from several goroutines.
func Translate(in Input) (*Translation, error) {
	program, lowered, err := lowerUnit(in)
	if err != nil {
		return nil, err
	}
	defer program.Close()
	t, whole := &Translation{program: program}, program.Everywhere.Has(annot.Program)
	if whole {
		lowered.Unit.Source.Preamble = program.File.Preamble()
		t.record = ir.Save(lowered.Unit, in.Text)
	}
	t.result = &analysis.Result{}
	t.linked = link.Units([]*ir.Unit{lowered.Unit})
	if !whole || !in.Deferred {
		t.linked.Partial = whole
		t.result = analysis.Run(t.linked)
	}
	for _, chunk := range emit.Translate(program, lowered, t.result.Flows, in.Everything && (!whole || !in.Deferred)) {
		t.Chunks = append(t.Chunks, Chunk{pathTo(chunk.Within), chunk.Generated, chunk.Text})
		t.lines = append(t.lines, chunk.Lines)
	}
	return t, nil
}

// lowerUnit reads a translation unit. The caller must close the program.
func lowerUnit(in Input) (*sema.Program, *lower.Result, error) {
	if len(in.Text) > math.MaxInt32 {
		return nil, nil, fmt.Errorf("the preprocessed text is larger than %d bytes", math.MaxInt32)
	}
	file := lex.Scan(in.Name, in.Text)
	annotations := sema.ReadAnnotations(file, sema.Libraries{Libc: in.Libc, Arithmetic: in.Arithmetic, Packs: in.Packs, Use: in.Use, Macros: in.Macros, ReadHeader: in.ReadHeader})
	if annotations.Labels > maxLabels {
		return nil, nil, fmt.Errorf("the annotations have %d label names, past flowcc's limit of %d", annotations.Labels, maxLabels)
	}
	program := sema.Load(outline.New(file), annotations, in.LP64)
	lowered := lower.Unit(program, in.Name)
	if at := program.TooDeep(); at != lex.None {
		program.Close()
		pos := file.Pos(lex.At(at))
		return nil, nil, fmt.Errorf("the code at %s:%d is nested deeper than flowcc's limit of %d levels", pos.File, pos.Line, syntax.MaxDepth)
	}
	return program, lowered, nil
}

// Record gives what CheckProgram needs of a unit that has the option program. It
// is nil for any other. Only the build of flowcc that wrote a record can read it.
func (t *Translation) Record() []byte { return t.record }

// PrintIR gives the IR of a translation unit and the summaries of its functions,
// as text. Its form may change in any release.
func PrintIR(in Input) (string, error) {
	program, lowered, err := lowerUnit(in)
	if err != nil {
		return "", err
	}
	defer program.Close()
	return lowered.Unit.String() + analysis.Run(link.Units([]*ir.Unit{lowered.Unit})).String(), nil
}

func pathTo(inclusion *lex.Inclusion) []Inclusion {
	var path []Inclusion
	for ; inclusion != nil; inclusion = inclusion.Parent {
		path = append(path, Inclusion{inclusion.ID, inclusion.File})
	}
	slices.Reverse(path)
	return path
}

// Facts lists what the unit's annotations say. It works on a unit with none.
// What came of them under the option program is in the Facts of CheckProgram.
func (t *Translation) Facts() Facts {
	facts := audit.Collect(t.program)
	if !t.linked.Whole {
		audit.AddFlows(&facts, t.result, t.explainer().Pos)
		facts.Coverage = t.result.Coverage()
	}
	return facts
}

func (t *Translation) explainer() *explain.Explainer {
	return &explain.Explainer{Program: t.linked, File: func(ir.Pos) *lex.File { return t.program.File }}
}
