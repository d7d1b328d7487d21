package macro

// This file expands one macro, as far as it takes to make a name: with arguments,
// rescanning and ##. What needs more, such as a string, comes out as no name.

import (
	"bytes"
	"slices"
)

// maxTokens bounds the tokens that one expansion makes. A name takes a few dozen.
const maxTokens = 2000

// token is a word or a mark. It is not expanded as any of the macros that it came out of.
type token struct {
	text   string
	hidden []string
}

type expansion struct {
	defined definitions
	// read has the names that were looked up, and made counts tokens.
	read map[string]bool
	made int
}

// nameOf gives the name that a macro expands to, or nothing.
func (e *expansion) nameOf(macro string) string {
	out := e.expand([]token{{text: macro}})
	for len(out) > 2 && out[0].text == "(" && out[len(out)-1].text == ")" {
		out = out[1 : len(out)-1]
	}
	if len(out) != 1 || e.made > maxTokens || !isName(out[0].text) {
		return ""
	}
	return out[0].text
}

func isName(word string) bool {
	return word != "" && nameEnd([]byte(word)) == len(word) && (word[0] < '0' || word[0] > '9')
}

func (e *expansion) expand(in []token) (out []token) {
	for len(in) > 0 && e.made <= maxTokens {
		first := in[0]
		e.read[first.text] = true
		text, defined := e.defined[first.text]
		takesArguments := bytes.HasPrefix(text, []byte("("))
		args, rest, called := arguments(in[1:])
		switch hidden := append(slices.Clip(first.hidden), first.text); {
		case !defined || slices.Contains(first.hidden, first.text) || takesArguments && !called:
			out, in = append(out, first), in[1:]
		case takesArguments:
			parameters, body, _ := arguments(tokensOf(text))
			in = append(e.substitute(body, bind(parameters, args), hidden), rest...)
		default:
			in = append(e.substitute(tokensOf(text), nil, hidden), in[1:]...)
		}
	}
	return out
}

// substitute puts the arguments into a macro's body, and pastes what ## joins.
func (e *expansion) substitute(body []token, args map[string][]token, hidden []string) []token {
	var out []token
	pastes := func(i int) bool { return 0 <= i && i < len(body) && body[i].text == "##" }
	for i, t := range body {
		piece, isParameter := args[t.text]
		switch {
		case pastes(i):
			continue
		case !isParameter:
			piece = []token{t}
		case !pastes(i-1) && !pastes(i+1):
			piece = e.expand(piece)
		case len(piece) == 0:
			piece = []token{{}} // it holds the place until the pasting is done
		}
		e.made += len(piece) + 1
		if pastes(i-1) && len(out) > 0 {
			out[len(out)-1], piece = token{text: out[len(out)-1].text + piece[0].text}, piece[1:]
			e.made += len(out[len(out)-1].text) / 16 // a name can double at each level
		}
		out = append(out, piece...)
		if e.made > maxTokens {
			return nil
		}
	}
	for i := range out {
		out[i].hidden = slices.Concat(out[i].hidden, slices.DeleteFunc(slices.Clone(hidden), func(h string) bool { return slices.Contains(out[i].hidden, h) }))
	}
	return slices.DeleteFunc(out, func(t token) bool { return t.text == "" })
}

// bind gives each parameter its argument. A last one with "..." takes all that are left.
func bind(parameters, args [][]token) map[string][]token {
	bound := map[string][]token{}
	for i, parameter := range parameters {
		if len(parameter) == 0 {
			continue
		}
		name, end := parameter[0].text, i+1
		if parameter[len(parameter)-1].text == "." {
			end = len(args)
		}
		if name == "." {
			name = "__VA_ARGS__"
		}
		bound[name] = nil
		for j := i; j < min(end, len(args)); j++ {
			if j > i {
				bound[name] = append(bound[name], token{text: ","})
			}
			bound[name] = append(bound[name], args[j]...)
		}
	}
	return bound
}

// arguments reads the list in parentheses that some tokens start with, if they do.
func arguments(in []token) (args [][]token, rest []token, found bool) {
	if len(in) == 0 || in[0].text != "(" {
		return nil, in, false
	}
	depth, start := 0, 1
	for i, t := range in {
		switch t.text {
		case "(":
			depth++
		case ")":
			depth--
			if depth == 0 {
				return append(args, in[start:i]), in[i+1:], true
			}
		case ",":
			if depth == 1 {
				args, start = append(args, in[start:i]), i+1
			}
		}
	}
	return nil, in, false
}

// tokensOf splits text into words, ## and single characters.
func tokensOf(text []byte) []token {
	var tokens []token
	for text = bytes.TrimSpace(text); len(text) > 0; text = bytes.TrimSpace(text) {
		end := max(1, nameEnd(text))
		if bytes.HasPrefix(text, []byte("##")) {
			end = 2
		}
		tokens, text = append(tokens, token{text: string(text[:end])}), text[end:]
	}
	return tokens
}
