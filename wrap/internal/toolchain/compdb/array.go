package compdb

// This file splits a JSON array into its elements, and goes on after an error.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
)

// element is one value of the array, or the error in its place.
type element struct {
	text json.RawMessage
	err  error
}

const whiteSpace = " \t\r\n"

// splitter walks the text of an array.
type splitter struct {
	text []byte
	at   int
	// lines is the number of line breaks before the offset counted.
	counted, lines int
}

// splitArray gives the elements, and the first error that lies outside them.
func splitArray(text []byte) ([]element, error) {
	s := splitter{text: text}
	if !s.accept('[') {
		return nil, s.malformed(s.at, "expected '[', since a database is a list of entries")
	}
	var elements []element
	var between error
	for !s.accept(']') {
		if s.at == len(text) {
			return elements, s.malformed(s.at, "the text ends before the closing ']'")
		}
		e := s.element()
		elements = append(elements, e)
		if e.err != nil && s.at == len(text) {
			return elements, between
		}
		if e.err == nil {
			between = cmp.Or(between, s.separator())
		}
	}
	s.skipSpace()
	if s.at < len(text) {
		between = cmp.Or(between, s.malformed(s.at, "there is text after the closing ']'"))
	}
	return elements, between
}

func (s *splitter) skipSpace() {
	s.at = len(s.text) - len(bytes.TrimLeft(s.text[s.at:], whiteSpace))
}

func (s *splitter) sees(c byte) bool {
	s.skipSpace()
	return s.at < len(s.text) && s.text[s.at] == c
}

func (s *splitter) accept(c byte) bool {
	seen := s.sees(c)
	if seen {
		s.at++
	}
	return seen
}

func (s *splitter) separator() error {
	switch comma := s.accept(','); {
	case comma && s.sees(']'):
		return s.malformed(s.at, "there is a ',' before the closing ']'")
	case !comma && !s.sees(']') && s.at < len(s.text):
		return s.malformed(s.at, "expected ',' between two entries")
	}
	return nil
}

// element reads one value. After an error it moves to the next entry.
func (s *splitter) element() element {
	var e element
	decoder := json.NewDecoder(bytes.NewReader(s.text[s.at:]))
	err := decoder.Decode(&e.text)
	if err == nil {
		s.at += int(decoder.InputOffset())
		return e
	}
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		s.at = len(s.text)
		return element{err: s.malformed(s.at, "the text ends inside the entry")}
	}
	fault := s.at + max(int(syntax.Offset)-1, 0)
	e.err = s.malformed(fault, syntax.Error())
	// A string that is not closed takes the next entry's `{"` with it.
	s.at = nextEntry(s.text, max(s.at+1, fault-len(`{ "`)))
	return e
}

// nextEntry finds a brace before the name of a field. That cannot be part of a
// string, where the quotes would be escaped.
func nextEntry(text []byte, at int) int {
	for ; at < len(text); at++ {
		if text[at] != '{' {
			continue
		}
		rest := bytes.TrimLeft(text[at+1:], whiteSpace)
		for _, name := range [...]string{`"directory"`, `"file"`, `"arguments"`, `"command"`, `"output"`} {
			if bytes.HasPrefix(rest, []byte(name)) {
				return at
			}
		}
	}
	return len(text)
}

func (s *splitter) malformed(at int, why string) error {
	if at > s.counted {
		s.lines += bytes.Count(s.text[s.counted:at], []byte("\n"))
		s.counted = at
	}
	return fmt.Errorf("malformed JSON on line %d: %s", s.lines+1, why)
}
