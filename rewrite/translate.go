package rewrite

import "errors"

// Translation is a rewritten translation unit.
type Translation struct {
	// Annotated says whether the unit holds any annotation or uses a pack.
	Annotated bool
	// Chunks is the translation, in order. If it is empty, no label touches any
	// code, and there is nothing for the compiler to judge.
	Chunks []Chunk
}

// Translate rewrites a translation unit. It fails only past a stated limit.
// It is safe to call from several goroutines.
func Translate(in Input) (*Translation, error) {
	return nil, errors.New("the rewriter is not built yet")
}

// Findings words the compiler's errors in the user's terms, together with the
// errors in annotations, in source order. Call it even if Chunks is empty.
func (t *Translation) Findings(errs []CompilerError) []Finding { return nil }

// Facts lists what the unit's annotations say. It works on a unit with none.
func (t *Translation) Facts() Facts { return Facts{} }
