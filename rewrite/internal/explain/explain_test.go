package explain_test

import (
	"fmt"
	"strings"
	"testing"

	"flowcc/rewrite/internal/analysis"
	"flowcc/rewrite/internal/explain"
	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/front/sample"
	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/report"
)

func TestNotesLeadFromTheSinkToTheAnnotationAcrossFiles(t *testing.T) {
	texts := []string{
		sample.Whole + "void show(const char *);\nvoid f(void) {\nchar line[16];\nstrcpy(line, key);\nshow(line);\nshow(\"\");\n}",
		sample.Whole + "void show(const char *text) { puts(text); }",
	}
	p := sample.Program(t, texts...)
	words := &explain.Explainer{Program: p, File: func(at ir.Pos) *lex.File { return lex.Scan(at.Source.Name, []byte(texts[at.Source.Number])) }}
	f := words.Finding(analysis.Run(p).Violations()[0])
	got := []string{fmt.Sprintf("%d:%d %s", f.Pos.Unit, f.Pos.Line, f.Message)}
	for _, note := range f.Notes {
		if note.Kind != report.Fix {
			got = append(got, fmt.Sprintf("%d:%d %s", note.Pos.Unit, note.Pos.Line, note.Message))
		}
	}
	const want = `0:5 secret 'line' (Key:secrecy) is passed to 'show', where it reaches 'puts', which is not trusted with it
1:1 here it reaches 'puts', which is not trusted with it
0:5 it is passed to 'show' as 'text' here
0:4 'strcpy' writes it to 'line' here
0:2 'key' is labelled here`
	if strings.Join(got, "\n") != want {
		t.Errorf("got:\n%s", strings.Join(got, "\n"))
	}
}

func TestAdviceNamesTheUncalledFunctionThatMakesAPlacePlain(t *testing.T) {
	const fill = "void fill(char *out) { *out = *key; }\n"
	for text, named := range map[string]bool{
		fill + "void unused(char *data) { fill(data); }":               true,
		"void direct(char *data) { *data = *key; }":                    false,
		fill + "int main(int argc, char **argv) { fill(argv[argc]); }": false,
	} {
		text = sample.Whole + text
		p := sample.Program(t, text)
		words := &explain.Explainer{Program: p, File: func(at ir.Pos) *lex.File { return lex.Scan(at.Source.Name, []byte(text)) }}
		notes := words.Finding(analysis.Run(p).Violations()[0]).Notes
		last := notes[len(notes)-1].Message
		if got := strings.HasPrefix(last, "'data' is a plain place because nothing in the program calls 'unused'"); got != named || !named && strings.Contains(last, "nothing in the program") {
			t.Errorf("%s: the last note is %q", text, last)
		}
	}
}
