package outline

// This file reads from the tokens what a unit says about its symbols: in
// attributes, asm labels and pragmas, and in the text of asm statements.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/front/lex"
	"flowcc/rewrite/internal/ir"
)

// symbolReader is the state of one call of readSymbols.
type symbolReader struct {
	*Outline
	found ir.Symbols
}

func (o *Outline) readSymbols() ir.Symbols {
	r := &symbolReader{Outline: o}
	r.readAttributes()
	for _, pragma := range o.File.Pragmas {
		r.readPragma(pragma.Text)
	}
	for i := range o.File.End() {
		if o.File.Tokens[i].Sym == lex.Asm {
			r.readAsm(i)
		}
	}
	slices.Sort(r.found.InAssembly)
	r.found.InAssembly = slices.Compact(r.found.InAssembly)
	return r.found
}

func (r *symbolReader) add(kind ir.Naming, name, target string) {
	r.found.SecondNames = append(r.found.SecondNames, ir.SecondName{Kind: kind, Name: name, Target: target, Static: r.isStatic(name)})
}

func (r *symbolReader) declarationsOf(name string) []*Unit {
	return r.Declaring(Ordinary(r.File.Lookup(name)))
}

func (r *symbolReader) isStatic(name string) bool {
	return slices.ContainsFunc(r.declarationsOf(name), func(u *Unit) bool { return u.Static })
}

func (r *symbolReader) readAttributes() {
	// In __attribute__((weakref, alias("target"))), the alias only names the target.
	weakReferences := map[string]bool{}
	for _, a := range r.File.Attributes {
		switch a.Name {
		case "weak":
			r.found.Weak = append(r.found.Weak, r.subjectsOf(a)...)
		case "weakref":
			for _, name := range r.subjectsOf(a) {
				weakReferences[name] = true
			}
		}
	}
	kinds := map[string]ir.Naming{"alias": ir.Alias, "weakref": ir.WeakReference, "ifunc": ir.Ifunc, "symver": ir.Version}
	for _, a := range r.File.Attributes {
		kind, names := kinds[a.Name]
		if !names {
			continue
		}
		target := r.joinStrings(a.Tokens)
		for _, name := range r.subjectsOf(a) {
			switch {
			case target == "":
			case weakReferences[name]:
				r.add(ir.WeakReference, name, target)
			default:
				r.add(kind, name, target)
			}
		}
	}
}

// subjectsOf gives the names that an attribute is about. One among the specifiers is about them all.
func (r *symbolReader) subjectsOf(a lex.Attribute) []string {
	declarators := r.declaratorsAround(a.Before)
	if own, found := lastUpTo(declarators, a.Before); found && a.Before > declarators[0] {
		declarators = []lex.Index{own}
	}
	var names []string
	for _, at := range declarators {
		names = append(names, r.File.Name(r.File.Sym(at)))
	}
	return names
}

func lastUpTo(tokens []lex.Index, limit lex.Index) (lex.Index, bool) {
	for _, at := range slices.Backward(tokens) {
		if at <= limit {
			return at, true
		}
	}
	return lex.None, false
}

// declaratorsAround gives the names with linkage that are declared by the declaration that holds token i.
func (r *symbolReader) declaratorsAround(i lex.Index) []lex.Index {
	f, u := r.File, r.UnitAt(i)
	switch {
	case u == nil || u.Typedef:
		return nil
	case u.Body == lex.None || i <= u.Body:
		return u.Declarators
	}
	first := i
	for before := f.Sym(first - 1); before != lex.Semi && before != lex.LBrace && before != lex.RBrace; before = f.Sym(first - 1) {
		first--
	}
	if !f.Sym(first).IsSpecifier() && !r.IsTypedef(first) {
		return nil
	}
	// In `register int n asm("r0")`, there is no symbol.
	local := r.Local(first)
	return slices.DeleteFunc(local.Declarators, func(at lex.Index) bool { return !local.Extern && f.Sym(at+1) != lex.LParen })
}

// joinStrings gives the text of the string literals among some tokens.
func (o *Outline) joinStrings(tokens []lex.Token) string {
	var text strings.Builder
	for _, t := range tokens {
		if t.Sym == lex.String {
			_, quoted, _ := strings.Cut(string(o.File.Text[t.Off:t.End-1]), `"`)
			text.WriteString(quoted)
		}
	}
	return text.String()
}

// readPragma reads `weak name`, `weak name = target` and `redefine_extname name target`.
func (r *symbolReader) readPragma(text string) {
	if !strings.HasPrefix(text, "weak") && !strings.HasPrefix(text, "redefine_extname") {
		return
	}
	switch words := strings.Fields(strings.ReplaceAll(text, "=", " ")); {
	case words[0] == "weak" && len(words) == 2:
		r.found.Weak = append(r.found.Weak, words[1])
	case words[0] == "weak" && len(words) == 3:
		r.found.Weak = append(r.found.Weak, words[1])
		r.add(ir.Alias, words[1], words[2])
	case words[0] == "redefine_extname" && len(words) == 3:
		r.add(ir.Label, words[1], words[2])
	}
}

// asmText gives the text of the label or the statement whose keyword is at i.
func (o *Outline) asmText(i lex.Index) (text string, found bool) {
	f := o.File
	first := i + 1
	for f.Sym(first).IsSpecifier() || f.Sym(first) == lex.Goto {
		first++
	}
	if f.Sym(first) != lex.LParen {
		return "", false
	}
	first++
	end := first
	for f.Sym(end) == lex.String {
		end++
	}
	return o.joinStrings(f.Tokens[first:end]), true
}

// readAsm reads the label or the statement whose keyword is at i.
func (r *symbolReader) readAsm(i lex.Index) {
	f := r.File
	text, found := r.asmText(i)
	if !found {
		return
	}
	_, system := f.Source(i)
	if declarator, isLabel := lastUpTo(r.declaratorsAround(i), i); isLabel {
		r.add(ir.Label, f.Name(f.Sym(declarator)), text)
		r.found.SecondNames[len(r.found.SecondNames)-1].System = system
		return
	}
	for statement := range strings.SplitSeq(strings.NewReplacer(`\n`, ";", `\t`, " ").Replace(text), ";") {
		r.readStatement(statement)
	}
}

// readStatement reads one statement of assembly. It guesses that an operand which is spelt like an external
// name is that name. A wrong guess, as of a register, takes a function for an entry or a global for one that assembly reads.
func (r *symbolReader) readStatement(text string) {
	if name, target, assigns := strings.Cut(text, "="); assigns && len(operandsOf(name)) == 1 {
		text = ".set " + name + "," + target
	}
	words := operandsOf(text)
	for len(words) > 0 && strings.HasSuffix(words[0], ":") {
		words = words[1:]
	}
	if len(words) < 2 {
		return
	}
	switch operation, operands := words[0], words[1:]; {
	case operation == ".symver" && len(operands) > 1:
		r.add(ir.Version, operands[0], operands[1])
	case operation == ".weakref" && len(operands) > 1:
		r.add(ir.WeakReference, operands[0], operands[1])
	case slices.Contains([]string{".set", ".equ", ".equiv"}, operation) && len(operands) > 1:
		if len(r.declarationsOf(operands[1])) > 0 {
			r.add(ir.Alias, operands[0], operands[1])
		}
	case operation == ".weak":
		r.found.Weak = append(r.found.Weak, operands...)
	case !strings.HasPrefix(operation, ".") || slices.Contains([]string{".quad", ".long", ".word", ".xword", ".4byte", ".8byte"}, operation):
		r.noteOperands(operands)
	}
}

func (r *symbolReader) noteOperands(operands []string) {
	for _, operand := range operands {
		// key@GOTPCREL, $key and :lo12:key all name key.
		name, _, _ := strings.Cut(operand[strings.LastIndexAny(operand, ":$")+1:], "@")
		if len(r.declarationsOf(name)) > 0 && !r.isStatic(name) {
			r.found.InAssembly = append(r.found.InAssembly, name)
		}
	}
}

// operandsOf splits a statement into words. A register or an operand of the asm, as in %rax or %[key], keeps its "%".
func operandsOf(statement string) []string {
	for _, comment := range []string{"# ", "//", "/*"} {
		statement, _, _ = strings.Cut(statement, comment)
	}
	var words []string
	for word := range strings.FieldsFuncSeq(statement, func(c rune) bool { return strings.ContainsRune(" \t,()+-*=", c) }) {
		words = append(words, strings.Trim(word, "[]"))
	}
	return words
}
