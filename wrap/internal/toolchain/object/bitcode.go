package object

// This file reads the symbol table that clang adds to its -flto objects for linkers.

import (
	"encoding/binary"
	"errors"
	"io"
)

const bitcodeMagic = "BC\xc0\xde"

// The top-level blocks that are read. Each holds one blob.
const (
	stringsBlock = 23
	symbolsBlock = 25
)

// The layout of the symbol table, as indexes of 32-bit words. A string is its
// offset and size among the strings; a list is its offset in bytes and its count.
const (
	symbolListWord = 7
	sourceNameWord = 13
	symbolWords    = 6
	flagsWord      = 5

	hiddenFlag    = 1 << 0
	undefinedFlag = 1 << 3
	weakFlag      = 1 << 4
	commonFlag    = 1 << 5
	globalFlag    = 1 << 10
)

var errBitcode = errors.New("the bitcode has no symbol table that flowcc can read")

func readBitcode(r *io.SectionReader) (Contents, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return Contents{}, err
	}
	t := symbolTable{}
	// A top-level block opens with a word that holds its ID, and one with its length in words.
	data = data[len(bitcodeMagic):]
	for len(data) >= 8 {
		size := min(4*int64(binary.LittleEndian.Uint32(data[4:])), int64(len(data)-8))
		switch block := data[8 : 8+size]; binary.LittleEndian.Uint32(data) >> 2 & 0xff {
		case stringsBlock:
			t.strings = blobOf(block)
		case symbolsBlock:
			t.table = blobOf(block)
		}
		data = data[8+size:]
	}
	c := Contents{signed: true, Sources: []string{t.text(sourceNameWord)}}
	first, count := t.word(symbolListWord)/4, t.word(symbolListWord+1)
	for at := first; at < first+count*symbolWords && !t.failed; at += symbolWords {
		if flags := t.word(at + flagsWord); flags&globalFlag != 0 {
			c.add(symbol{
				name: t.text(at), undefined: flags&undefinedFlag != 0, weak: flags&weakFlag != 0,
				common: flags&commonFlag != 0, hidden: flags&hiddenFlag != 0,
			})
		}
	}
	if t.failed {
		return Contents{}, errBitcode
	}
	return c, nil
}

// blobOf gives a block's blob, with some padding after it. Three bytes define
// and start the record. The size follows in groups of six bits, of which the
// highest asks for another, and the blob starts at the next word.
func blobOf(block []byte) []byte {
	var head [8]byte
	copy(head[:], block)
	bits, used := binary.LittleEndian.Uint64(head[:]), 24
	for bits>>used&0x20 != 0 {
		used += 6
	}
	return block[min((used+6+31)/32*4, len(block)):]
}

// symbolTable gives zeros once it has failed.
type symbolTable struct {
	table, strings []byte
	failed         bool
}

func (t *symbolTable) word(index int64) int64 {
	t.failed = t.failed || 4*index+4 > int64(len(t.table))
	if t.failed {
		return 0
	}
	return int64(binary.LittleEndian.Uint32(t.table[4*index:]))
}

func (t *symbolTable) text(index int64) string {
	offset, size := t.word(index), t.word(index+1)
	t.failed = t.failed || offset+size > int64(len(t.strings))
	if t.failed {
		return ""
	}
	return string(t.strings[offset : offset+size])
}
