package assembly

// This file reads lines: labels, directives, and the operands of instructions.

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// reader is the state of one file.
type reader struct {
	*File
	line     int32
	isInline bool
	inDebug  bool
	// current is the last function that has started, and declared are the names that .type gives to code.
	current  *Function
	declared map[string]bool
	// exposed has the names that are global, or that anything but a jump or a call mentions.
	exposed map[string]bool
	// cases has the labels that the data after each function mentions.
	cases map[*Function][]string
}

// Read reads the text of one file.
func Read(text string, arch *Architecture) (*File, error) {
	r := &reader{
		File:     &File{Architecture: arch, Labels: map[string]int{}, Symbols: map[string]*Function{}},
		declared: map[string]bool{}, exposed: map[string]bool{}, cases: map[*Function][]string{},
	}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, ".intel_syntax") && !r.isInline {
			return nil, errors.New("its assembly is in Intel's syntax")
		}
		r.readLine(line)
	}
	if r.Instrs != nil && !slices.ContainsFunc(r.Functions, func(f *Function) bool { return f.Line != 0 }) {
		return nil, errors.New("its assembly has no line table")
	}
	r.endCode()
	for _, f := range r.Functions {
		f.IsExposed = r.exposed[f.Name]
		for _, label := range r.cases[f] {
			if at, isCode := r.Labels[label]; isCode {
				f.Cases = append(f.Cases, at)
			}
		}
	}
	return r.File, nil
}

func (r *reader) readLine(line string) {
	switch strings.TrimLeft(line, "#/ ") {
	case "APP":
		r.isInline = true
	case "NO_APP":
		r.isInline = false
	}
	if strings.HasPrefix(line, "#") {
		return
	}
	code, comment, _ := strings.Cut(line, r.comment)
	if r.isInline {
		for statement := range strings.SplitSeq(code, ";") {
			r.readStatement(statement, "")
		}
	} else {
		r.readStatement(code, comment)
	}
}

func (r *reader) readStatement(text, comment string) {
	word, rest := cutWord(text)
	switch {
	case word == "":
	case strings.HasSuffix(word, ":"):
		r.label(strings.TrimSuffix(word, ":"))
		r.readStatement(rest, comment)
	case word[0] == '.':
		r.directive(word, rest)
	case r.current != nil:
		r.instruction(word, rest, comment)
	}
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if at := strings.IndexAny(text, " \t"); at >= 0 {
		return text[:at], strings.TrimSpace(text[at:])
	}
	return text, ""
}

func (r *reader) label(name string) {
	if r.inDebug {
		return
	}
	r.Labels[name] = len(r.Instrs)
	if !r.declared[name] || strings.HasSuffix(name, ".cold") || strings.HasSuffix(name, "$local") { // those are parts of the last function
		return
	}
	r.endCode()
	r.current, r.line = &Function{Name: name, Entry: len(r.Instrs)}, 0
	r.Functions, r.Symbols[name] = append(r.Functions, r.current), r.current
}

// endCode keeps control from running on, as it would after a call that does not come back.
func (r *reader) endCode() {
	if len(r.Instrs) > 0 {
		r.Instrs[len(r.Instrs)-1].IsLast = true
	}
}

func (r *reader) directive(name, rest string) {
	switch name {
	case ".loc":
		r.location(rest)
	case ".type":
		symbol, kind, _ := strings.Cut(rest, ",")
		r.declared[strings.TrimSpace(symbol)] = strings.HasSuffix(strings.TrimSpace(kind), "function")
	case ".globl", ".global", ".weak", ".set":
		r.noteMentions(rest)
	case ".section", ".text", ".data":
		r.inDebug = strings.HasPrefix(rest, ".debug")
	case ".cfi_endproc":
		r.endCode()
	case ".quad", ".xword", ".long", ".word", ".hword", ".2byte", ".4byte", ".byte":
		if !r.inDebug {
			r.noteMentions(rest)
		}
	}
}

// location reads ".loc FILE LINE ...".
func (r *reader) location(operands string) {
	_, rest := cutWord(operands)
	word, _ := cutWord(rest)
	line, _ := strconv.ParseInt(word, 10, 32) // anything else stands for no line
	r.line = int32(line)
	if r.current != nil && r.current.Line == 0 {
		r.current.Line = r.line
	}
}

// noteMentions notes the symbols in some operands. A label among them may be an entry of a jump table.
func (r *reader) noteMentions(operands string) {
	isOther := func(c rune) bool { return strings.ContainsRune(" \t,()[]+-*/<>@:#$%", c) }
	for name := range strings.FieldsFuncSeq(operands, isOther) {
		if strings.HasPrefix(name, ".L") {
			r.cases[r.current] = append(r.cases[r.current], name)
		} else {
			r.exposed[name] = true
		}
	}
}

func (r *reader) instruction(mnemonic, rest, comment string) {
	text := strings.TrimSpace(mnemonic + " " + strings.Join(strings.Fields(rest), " "))
	for isPrefix(mnemonic) && rest != "" {
		mnemonic, rest = cutWord(rest)
	}
	in := r.decode(strings.ToLower(mnemonic), splitOperands(rest))
	in.Text, in.Line, in.IsInline = text, r.line, r.isInline
	in.IsSpill = strings.HasSuffix(comment, "Spill") || strings.HasSuffix(comment, "Reload")
	if in.Target == "" {
		r.noteMentions(rest)
	}
	r.Instrs = append(r.Instrs, in)
}

func isPrefix(word string) bool {
	switch strings.TrimSuffix(word, ";") {
	case "rep", "repe", "repz", "repne", "repnz", "lock", "notrack", "data16", "bnd", "{vex}", "{evex}":
		return true
	}
	return false
}

// splitOperands cuts at the commas that stand in no brackets.
func splitOperands(text string) []string {
	var operands []string
	start, depth := 0, 0
	for i, c := range text {
		switch {
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			operands, start = append(operands, strings.TrimSpace(text[start:i])), i+1
		}
	}
	if last := strings.TrimSpace(text[start:]); last != "" {
		operands = append(operands, last)
	}
	return operands
}

// number reads an integer, with or without the sign that marks an immediate.
func number(text string) (int64, bool) {
	n, err := strconv.ParseInt(strings.TrimLeft(text, "$#"), 0, 64)
	return n, err == nil
}

// symbolOf takes from the target of a jump what only says how it is linked.
func symbolOf(target string) string {
	name, _, _ := strings.Cut(target, "@")
	if local, isAlias := strings.CutSuffix(name, "$local"); isAlias {
		return strings.TrimPrefix(local, ".L")
	}
	return strings.TrimSuffix(name, ".localalias")
}

// byName indexes a table whose rows list their names.
func byName[Form comparable](table map[Form]string) map[string]Form {
	forms := map[string]Form{}
	for form, names := range table {
		for name := range strings.FieldsSeq(names) {
			forms[name] = form
		}
	}
	return forms
}

// step is the move that adds a constant to a register.
func step(register []Register, by int64) Move {
	return Move{To: register, From: register, IsExact: true, Offset: by}
}
