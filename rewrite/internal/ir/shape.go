package ir

// This file tells which records differ only in the lines on which their code stands.

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"hash"
)

// Shape is the digest of a unit without its line numbers. Units of one shape have the same findings, on other lines.
type Shape [sha256.Size]byte

// ShapeOf gives the shape of a record. That of one which is too short to have any is zero.
func ShapeOf(record []byte) (shape Shape) {
	if len(record) >= textStart {
		copy(shape[:], record[len(magic):])
	}
	return shape
}

// shapeOf takes the encoded unit, without the lines of its annotations.
func shapeOf(unit, text []byte) Shape {
	digest := sha256.New()
	digest.Write(unit)
	addCode(digest, text)
	return Shape(digest.Sum(nil))
}

// addCode adds the text, which messages quote, without its empty lines. A line marker counts only if it changes the file.
func addCode(digest hash.Hash, text []byte) {
	var file []byte
	code := bufio.NewWriter(digest) // writing to a digest cannot fail
	for line := range bytes.Lines(text) {
		if named, isMarker := fileOfMarker(line); isMarker {
			if !bytes.Equal(named, file) {
				file = named
				_, _ = code.Write(named)
			}
		} else {
			_, _ = code.Write(withoutIndent(line))
		}
	}
	_ = code.Flush()
}

// withoutIndent leaves nothing of an empty line. bytes.TrimLeft would take longer than the digest does.
func withoutIndent(line []byte) []byte {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' || line[0] == '\n') {
		line = line[1:]
	}
	return line
}

// fileOfMarker gives the "name" of # 12 "name" 1 3, with its quotes.
func fileOfMarker(line []byte) ([]byte, bool) {
	if len(line) < 3 || line[0] != '#' || line[1] != ' ' || line[2] < '0' || line[2] > '9' {
		return nil, false
	}
	first, last := bytes.IndexByte(line, '"'), bytes.LastIndexByte(line, '"')
	if first == last {
		return nil, false
	}
	return line[first : last+1], true
}
