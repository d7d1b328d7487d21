package rewrite

// This file runs the stages in order.

import (
	"fmt"
	"math"
	"slices"

	"flowcc/rewrite/internal/audit"
	"flowcc/rewrite/internal/emit"
	"flowcc/rewrite/internal/flow"
	"flowcc/rewrite/internal/lex"
	"flowcc/rewrite/internal/outline"
	"flowcc/rewrite/internal/sema"
	"flowcc/rewrite/internal/syntax"
)

// maxLabels is the most label names in one translation unit.
const maxLabels = 20000

// Translation is a rewritten translation unit.
type Translation struct {
	// Chunks is the translation, in order. If it is empty, no label touches any
	// code, and there is nothing for the compiler to judge.
	Chunks []Chunk

	program *sema.Program
	lines   [][]emit.Line // for each chunk
}

// Translate rewrites a translation unit. It fails only past a stated limit.
// It is safe to call from several goroutines.
func Translate(in Input) (*Translation, error) {
	if len(in.Text) > math.MaxInt32 {
		return nil, fmt.Errorf("the preprocessed text is larger than %d bytes", math.MaxInt32)
	}
	file := lex.Scan(in.Name, in.Text)
	annotations := sema.ReadAnnotations(file, sema.Libraries{Libc: in.Libc, Arithmetic: in.Arithmetic, Packs: in.Packs, Use: in.Use})
	if annotations.Labels > maxLabels {
		return nil, fmt.Errorf("the annotations have %d label names, past flowcc's limit of %d", annotations.Labels, maxLabels)
	}
	program := sema.Load(outline.New(file), annotations, in.LP64)
	defer program.Close()
	result := flow.Analyse(program)
	if at := program.TooDeep(); at != lex.None {
		pos := file.Pos(lex.At(at))
		return nil, fmt.Errorf("the code at %s:%d is nested deeper than flowcc's limit of %d levels", pos.File, pos.Line, syntax.MaxDepth)
	}
	t := &Translation{program: program}
	for _, chunk := range emit.Translate(program, result, in.Everything) {
		t.Chunks = append(t.Chunks, Chunk{pathTo(chunk.Within), chunk.Generated, chunk.Text})
		t.lines = append(t.lines, chunk.Lines)
	}
	return t, nil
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
func (t *Translation) Facts() Facts { return audit.Collect(t.program) }
