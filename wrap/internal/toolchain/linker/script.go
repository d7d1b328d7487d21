package linker

// This file reads of a linker script the commands that bring in code.

import (
	"os"
	"strings"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
)

const largestScript = 1 << 22

func (p *Plan) addScript(script args.LinkInput) {
	text, _, err := files.ReadRegular(script.Name, largestScript)
	if err != nil || p.scripts[script.Name] {
		return
	}
	p.scripts[script.Name] = true
	p.addAssignments(string(text))
	words := scriptWords(string(text))
	for i := 0; i+1 < len(words); i++ {
		switch words[i] {
		case "INCLUDE":
			p.addNamed(script, words[i+1])
		case "ENTRY", "EXTERN":
			p.Link.Needs = append(p.Link.Needs, operands(words[i+1:])...)
		case "SEARCH_DIR":
			p.scriptDirectories = append(p.scriptDirectories, operands(words[i+1:])...)
		case "INPUT", "GROUP", "STARTUP":
			mode := script
			if words[i] == "GROUP" && mode.Group == 0 {
				// The groups of the command line count upward.
				p.groups--
				mode.Group = p.groups
			}
			for _, name := range operands(words[i+1:]) {
				p.addNamed(mode, name)
			}
		}
	}
}

// addNamed adds an input that a script names, which may lie beside it.
func (p *Plan) addNamed(script args.LinkInput, name string) {
	input := script
	if library, ok := strings.CutPrefix(name, "-l"); ok {
		input.Kind, input.Name = args.InputLibrary, library
	} else {
		input.Kind, input.Name = args.InputFile, files.Join(script.Name[:strings.LastIndexByte(script.Name, '/')+1], name)
		if _, err := os.Stat(input.Name); err != nil {
			input.Name = name
		}
	}
	p.add(input)
}

// operands gives the names in the parentheses that words start with.
func operands(words []string) []string {
	var names []string
	depth := 0
	for _, word := range words {
		switch {
		case word == "(":
			depth++
		case word == ")":
			depth--
		case depth > 0 && word != "AS_NEEDED":
			names = append(names, word)
		}
		if depth <= 0 {
			break
		}
	}
	return names
}

// scriptWords splits a script into names and parentheses.
func scriptWords(text string) []string {
	const separators = " \t\r\n,;"
	var words []string
	for {
		var word string
		text = strings.TrimLeft(text, separators)
		switch {
		case text == "":
			return words
		case strings.HasPrefix(text, "/*"):
			_, text, _ = strings.Cut(text[2:], "*/")
			continue
		case text[0] == '"':
			word, text, _ = strings.Cut(text[1:], `"`)
		default:
			end := strings.IndexAny(text, separators+"()")
			if end < 0 {
				end = len(text)
			}
			word, text = text[:max(end, 1)], text[max(end, 1):]
		}
		words = append(words, word)
	}
}
