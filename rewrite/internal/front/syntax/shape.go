package syntax

// This file is the bridge to tree-sitter.
//
// tree-sitter does not know which names are types, and it rejects many
// extensions. So it is given stand-ins, two bytes for each atom of a phrase:
//
//	(count) * at(i++) + key      becomes      * * 0 ( 0 .a) + 0
//
// That leaves it nothing to guess. It also makes phrases of one shape equal, so
// each shape is parsed once, which spares most of the calls into C.

/*
#include <stddef.h>
void ts_set_allocator(void *(*)(size_t), void *(*)(size_t, size_t), void *(*)(void *, size_t), void (*)(void *));
*/
import "C"

import (
	"sync"

	sitter "github.com/tree-sitter/go-tree-sitter"
	grammar "github.com/tree-sitter/tree-sitter-c/bindings/go"
)

// atomWidth is the length of every stand-in.
const atomWidth = 2

// form is a kind of tree-sitter node.
type form uint8

const (
	formOther  form = iota // a node that only holds others
	formAtom               // an operand, or the name of a declarator
	formParen              // (a)
	formPrefix             // *a
	formInfix              // a + b, a = b and a, b
	formCond               // a ? b : c
	formCall               // a(b), and a function declarator
	formIndex              // an array declarator
	formSuffix             // a.b
	formSkipped
)

func formOf(kind string) form {
	switch kind {
	case "number_literal", "identifier":
		return formAtom
	case "parenthesized_expression", "parenthesized_declarator":
		return formParen
	case "pointer_expression", "pointer_declarator":
		return formPrefix
	case "binary_expression", "assignment_expression", "comma_expression":
		return formInfix
	case "conditional_expression":
		return formCond
	case "call_expression", "function_declarator":
		return formCall
	case "array_declarator":
		return formIndex
	case "field_expression":
		return formSuffix
	case "field_identifier", "primitive_type", "parameter_list":
		return formSkipped
	}
	return formOther
}

// shape is a node of a parsed phrase. It covers the atoms first to last.
type shape struct {
	form                form
	first, last, height int32
	parts               []*shape
}

// context is the text that makes a phrase a whole program.
type context string

const (
	asExpression context = "return "
	asDeclarator context = "int "
)

// shapes parses phrases, and remembers them.
type shapes struct {
	parser *sitter.Parser
	forms  []form // by tree-sitter's kind id
	known  map[string]*shape
	text   []byte
}

// useLibcAllocator undoes go-tree-sitter's hook, which calls back into Go for
// every allocation only to call malloc, and so doubles the time of a parse.
var useLibcAllocator = sync.OnceFunc(func() { C.ts_set_allocator(nil, nil, nil, nil) })

// spareShapes hands what one unit has parsed on to the next, since most shapes are common to all C.
var spareShapes = sync.Pool{New: func() any { return map[string]*shape{} }}

// mostSpareShapes keeps a long run from holding on to all its rare shapes.
const mostSpareShapes = 1 << 14

func (s *shapes) open() {
	useLibcAllocator()
	language := sitter.NewLanguage(grammar.Language())
	s.parser = sitter.NewParser()
	if err := s.parser.SetLanguage(language); err != nil {
		panic(err)
	}
	s.forms = make([]form, language.NodeKindCount())
	for id := range s.forms {
		s.forms[id] = formSkipped
		if language.NodeKindIsNamed(uint16(id)) {
			s.forms[id] = formOf(language.NodeKindForId(uint16(id)))
		}
	}
}

func (s *shapes) close() {
	if s.parser != nil {
		s.parser.Close()
	}
	if s.known != nil && len(s.known) <= mostSpareShapes {
		spareShapes.Put(s.known)
	}
	s.parser, s.known = nil, nil
}

// parse gives the tree of the stand-ins, or nil if they are no such phrase.
func (s *shapes) parse(in context, standIns []byte) *shape {
	if s.known == nil {
		s.known, _ = spareShapes.Get().(map[string]*shape)
	}
	s.text = append(append(append(s.text[:0], in...), standIns...), ';')
	if known, ok := s.known[string(s.text)]; ok {
		return known
	}
	if s.parser == nil {
		s.open()
	}
	tree := s.parser.Parse(s.text, nil)
	defer tree.Close()
	var root *shape
	if node := tree.RootNode(); !node.HasError() {
		cursor := node.Walk()
		defer cursor.Close()
		if found := s.collect(cursor, len(in), nil); len(found) == 1 {
			root = found[0]
		}
	}
	s.known[string(s.text)] = root
	return root
}

// collect appends the shapes at and below the cursor.
func (s *shapes) collect(cursor *sitter.TreeCursor, start int, into []*shape) []*shape {
	node := cursor.Node()
	form := s.forms[node.KindId()]
	switch form {
	case formSkipped:
		return into
	case formOther:
		return s.children(cursor, start, into)
	}
	sh := &shape{form: form, first: int32((int(node.StartByte()) - start) / atomWidth)}
	sh.last = sh.first
	if form != formAtom {
		sh.last = int32((int(node.EndByte()) - 1 - start) / atomWidth)
		sh.parts = s.children(cursor, start, nil)
	}
	for _, part := range sh.parts {
		sh.height = max(sh.height, part.height+1)
	}
	return append(into, sh)
}

func (s *shapes) children(cursor *sitter.TreeCursor, start int, into []*shape) []*shape {
	if !cursor.GotoFirstChild() {
		return into
	}
	for more := true; more; more = cursor.GotoNextSibling() {
		into = s.collect(cursor, start, into)
	}
	cursor.GotoParent()
	return into
}
