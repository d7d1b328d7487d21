package object

// This file reads ELF, with the symbols that gcc keeps apart under -flto.

import (
	"bytes"
	"debug/elf"
	"errors"
	"io"
	"strings"
)

const elfMagic = elf.ELFMAG

func buildID(r io.ReaderAt) []byte {
	file, err := elf.NewFile(r)
	if err != nil {
		return nil
	}
	return sectionData(file.Section(".note.gnu.build-id"))
}

func sectionData(section *elf.Section) []byte {
	if section == nil {
		return nil
	}
	data, _ := section.Data()
	return data
}

func readELF(r io.ReaderAt) (Contents, error) {
	file, err := elf.NewFile(r)
	if err != nil {
		return Contents{}, err
	}
	comment := sectionData(file.Section(".comment"))
	c := Contents{signed: bytes.Contains(comment, []byte("GCC: ")) || bytes.Contains(comment, []byte("clang "))}
	symbols, err := file.Symbols()
	if err != nil && !errors.Is(err, elf.ErrNoSymbols) {
		return Contents{}, err
	}
	for _, symbol := range symbols {
		// The start-up code is in every shared library, and the linker adds names of objects.
		if elf.ST_TYPE(symbol.Info) == elf.STT_FILE && symbol.Name != "" && symbol.Name != "crtstuff.c" && !strings.HasSuffix(symbol.Name, ".o") {
			c.Sources = append(c.Sources, symbol.Name)
		}
	}
	if file.Type == elf.ET_DYN {
		symbols, err = file.DynamicSymbols()
		if err != nil {
			return Contents{}, err
		}
	}
	for _, s := range symbols {
		if bind, visibility := elf.ST_BIND(s.Info), elf.ST_VISIBILITY(s.Other); bind != elf.STB_LOCAL {
			c.add(symbol{
				name: s.Name, undefined: s.Section == elf.SHN_UNDEF, weak: bind == elf.STB_WEAK, common: s.Section == elf.SHN_COMMON,
				hidden: visibility == elf.STV_HIDDEN || visibility == elf.STV_INTERNAL,
			})
		}
	}
	for _, section := range file.Sections {
		if strings.HasPrefix(section.Name, ".gnu.lto_.symtab") {
			c.addLTO(sectionData(section))
		}
	}
	return c, nil
}

// addLTO reads the table that gcc writes for its linker plugin. An entry is two
// C strings, the name and the comdat group, and then fields of a fixed size.
func (c *Contents) addLTO(table []byte) {
	const (
		fieldsSize = 14
		// The first field is the kind, and the second the visibility.
		weak, undefined, weakUndefined, common = 1, 2, 3, 4
		internal, hidden                       = 2, 3
	)
	for {
		name, rest, _ := bytes.Cut(table, []byte{0})
		_, fields, _ := bytes.Cut(rest, []byte{0})
		if len(fields) < fieldsSize {
			return
		}
		kind, visibility := fields[0], fields[1]
		c.add(symbol{
			name: string(name), undefined: kind == undefined || kind == weakUndefined, weak: kind == weak || kind == weakUndefined,
			common: kind == common, hidden: visibility == internal || visibility == hidden,
		})
		table = fields[fieldsSize:]
	}
}
