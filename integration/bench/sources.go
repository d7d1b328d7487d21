package main

// This file writes out the sources that are compiled, each in its three forms.

import (
	"embed"
	"fmt"
	"io/fs"
	"os/exec"
	"path"
	"strings"
)

//go:embed inputs
var inputs embed.FS

// form is how much of flowcc a source asks for.
type form string

const (
	unannotated form = "plain"
	annotated   form = "annotated"
	strong      form = "strong"
)

const strongOptions = "#pragma flowcc enable_all(body, infer, timing)\n"

type source struct {
	name    string
	options []string
}

// arguments names the source's file in one form, after its options.
func (s source) arguments(f form) []string {
	return append(s.options[:len(s.options):len(s.options)], s.name+"-"+string(f)+".c")
}

// compile is the command that builds an object.
func (s source) compile(compiler string, f form, options ...string) command {
	args := append([]string{compiler, "-O2", "-c", "-o", "out.o"}, options...)
	return run(append(args, s.arguments(f)...)...)
}

func treeSitterDir() (string, error) {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/tree-sitter/go-tree-sitter").Output()
	if err != nil {
		return "", fmt.Errorf("finding tree-sitter's C runtime: %w", err)
	}
	return strings.TrimSpace(string(dir)), nil
}

// sources writes out the chosen files of a directory under inputs.
func (b *bench) sources(group string) ([]source, error) {
	dir, err := treeSitterDir()
	if err != nil {
		return nil, err
	}
	files, err := fs.Glob(inputs, "inputs/"+group+"/*.c")
	if err != nil {
		return nil, err
	}
	var sources []source
	for _, file := range files {
		s := source{name: strings.TrimSuffix(path.Base(file), ".c")}
		if strings.HasPrefix(s.name, "tree-sitter") {
			s.options = []string{"-I" + dir + "/src", "-I" + dir + "/include"}
		}
		text, err := inputs.ReadFile(file)
		if err == nil && b.wants(s.name) {
			sources, err = append(sources, s), b.writeForms(s, string(text))
		}
		if err != nil {
			return nil, err
		}
	}
	return sources, nil
}

// largeSources are the real ones, and a generated one that passes the stronger checks.
func (b *bench) largeSources() ([]source, error) {
	sources, err := b.sources("large")
	generated := source{name: "generated-cipher"}
	if err != nil || !b.wants(generated.name) {
		return sources, err
	}
	return append(sources, generated), b.writeForms(generated, cipher(120))
}

func (b *bench) writeForms(s source, text string) error {
	var bare strings.Builder
	for line := range strings.Lines(text) {
		if !strings.HasPrefix(strings.TrimSpace(line), "#pragma") {
			bare.WriteString(line)
		}
	}
	for f, text := range map[form]string{unannotated: bare.String(), annotated: text, strong: strongOptions + text} {
		if err := b.write(s.name+"-"+string(f)+".c", text); err != nil {
			return err
		}
	}
	return nil
}
