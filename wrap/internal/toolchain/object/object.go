// Package object reads the files that a linker takes: ELF objects and shared
// libraries, LLVM bitcode, and archives of those.
package object

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"flowcc/wrap/internal/system/files"
)

// Object is a file, or a member of an archive.
type Object struct {
	// Path is the file that holds it.
	Path string
	// Archive and Member name it, if it is in an archive. The member of a thin
	// archive has a Path of its own.
	Archive, Member string

	offset, size int64
	shared       bool
}

// Name spells an object as linkers do.
func (o Object) Name() string {
	if o.Archive == "" {
		return o.Path
	}
	return o.Archive + "(" + o.Member + ")"
}

// Size is in bytes.
func (o Object) Size() int64 { return o.size }

// IsFile says whether the object is all of the file at Path.
func (o Object) IsFile() bool { return o.offset == 0 }

// IsNamedObject says whether the object has a name such as compilers give.
func (o Object) IsNamedObject() bool {
	suffix := filepath.Ext(o.Base())
	return suffix == ".o" || suffix == ".obj"
}

// Base is the object's name without any directory.
func (o Object) Base() string { return filepath.Base(cmp.Or(o.Member, o.Path)) }

// Stdin is the path of standard input, which can be opened once it has been saved in a file.
const Stdin = "/dev/stdin"

// Format is what a file holds.
type Format uint8

// The formats.
const (
	// Other may be a linker script.
	Other Format = iota
	Relocatable
	Shared
	Bitcode
	Archive
	// Foreign is an object in another format, such as COFF. It has an ID, but no Contents.
	Foreign
)

// Open gives the object that is all of a file, and its format.
func Open(path string) (Object, Format, error) {
	file, info, err := files.OpenRegular(path)
	if err != nil {
		return Object{}, Other, err
	}
	defer file.Close()
	o, format := Object{Path: path, size: info.Size()}, formatOf(file)
	if format == Other && o.IsNamedObject() {
		format = Foreign
	}
	o.shared = format == Shared
	return o, format, nil
}

func formatOf(r io.ReaderAt) Format {
	var start [18]byte
	n, _ := r.ReadAt(start[:], 0)
	switch head := start[:n]; {
	case bytes.HasPrefix(head, []byte(archiveMagic)) || bytes.HasPrefix(head, []byte(thinMagic)):
		return Archive
	case bytes.HasPrefix(head, []byte(bitcodeMagic)):
		return Bitcode
	case bytes.HasPrefix(head, []byte(elfMagic)):
		// The type is two bytes, in either order.
		return [...]Format{Other, Relocatable, Other, Shared}[(start[16]|start[17])&3]
	}
	return Other
}

// read calls use with the object's bytes.
func read[T any](o Object, use func(*io.SectionReader) (T, error)) (T, error) {
	file, _, err := files.OpenRegular(o.Path)
	if err != nil {
		var zero T
		return zero, err
	}
	defer file.Close()
	return use(io.NewSectionReader(file, o.offset, o.size))
}

// ID is the same for an object under any name and in any archive.
type ID [16]byte

// ID hashes the object. Of a shared library it hashes only the build ID, if
// there is one, since that outlasts strip.
func (o Object) ID() (ID, error) {
	return read(o, func(r *io.SectionReader) (ID, error) {
		hash := sha256.New()
		var contents io.Reader = r
		if o.shared {
			if note := buildID(r); note != nil {
				contents = bytes.NewReader(note)
			}
		}
		_, err := io.Copy(hash, contents)
		return o.idWith(hash.Sum(nil)), err
	})
}

// IDOf gives the ID that a file with this text would have.
func IDOf(text []byte) ID {
	sum := sha256.Sum256(text)
	return Object{size: int64(len(text))}.idWith(sum[:])
}

func (o Object) idWith(sum []byte) ID {
	id := ID(sum)
	copy(id[:], o.IDStart())
	return id
}

// IDStart gives as much of the ID as is known without reading the object. That
// is enough to tell that most objects are none of those that are sought.
func (o Object) IDStart() []byte {
	if o.shared {
		return nil
	}
	sum := sha256.Sum256(binary.AppendVarint(nil, o.size))
	return sum[:4]
}

// Contents is what an object tells of itself.
type Contents struct {
	// Defines and Needs are global symbols. A weak reference is no need.
	Defines, Needs []string
	// Wishes are the weak references.
	Wishes []string
	// Of the definitions, Weak ones yield to any other and Common ones to one of data. Hidden ones stay within their link.
	Weak, Common, Hidden []string
	// Sources are the names of its source files, if it has kept them.
	Sources []string
	// signed says that gcc or clang has left its name in the object.
	signed bool
}

// ErrNoObject is the error for what is neither ELF nor bitcode.
var ErrNoObject = errors.New("it is neither ELF nor LLVM bitcode")

// Contents fails for a format that flowcc does not read, and for a damaged object.
func (o Object) Contents() (Contents, error) {
	return read(o, func(r *io.SectionReader) (Contents, error) {
		switch formatOf(r) {
		case Bitcode:
			return readBitcode(r)
		case Relocatable, Shared:
			return readELF(r)
		default:
			return Contents{}, ErrNoObject
		}
	})
}

// symbol is a global symbol, in whatever format.
type symbol struct {
	name                            string
	undefined, weak, common, hidden bool
}

func (c *Contents) add(s symbol) {
	// A definition such as "name@@VERSION" serves for the bare name.
	name, _, _ := strings.Cut(s.name, "@")
	addIf := func(list *[]string, belongs bool) {
		if belongs {
			*list = append(*list, name)
		}
	}
	addIf(&c.Needs, s.undefined && !s.weak)
	addIf(&c.Wishes, s.undefined && s.weak)
	addIf(&c.Defines, !s.undefined)
	addIf(&c.Weak, !s.undefined && s.weak)
	addIf(&c.Common, s.common)
	addIf(&c.Hidden, !s.undefined && s.hidden)
}

// Strong lists the definitions that yield to no other.
func (c Contents) Strong() []string {
	yielding := map[string]bool{}
	for _, name := range slices.Concat(c.Weak, c.Common) {
		yielding[name] = true
	}
	return slices.DeleteFunc(slices.Clone(c.Defines), func(name string) bool { return yielding[name] })
}

// IsC says whether the object seems to hold code that was compiled from C, and none from C++.
func (c Contents) IsC() bool {
	// g++ takes a .c file for C++, and a library may be stripped of its sources' names.
	if slices.ContainsFunc(c.Defines, IsMangled) || slices.ContainsFunc(c.Needs, IsMangled) {
		return false
	}
	return slices.ContainsFunc(c.Sources, mayBeC) && (c.signed || slices.ContainsFunc(c.Sources, isNamedC)) ||
		c.signed && len(c.Sources) == 0
}

// SourcesInC lists those of its sources that are named like C.
func (c Contents) SourcesInC() []string {
	return slices.DeleteFunc(slices.Clone(c.Sources), func(source string) bool { return !isNamedC(source) })
}

// IsMangled says whether a symbol is one of C++. A C compiler calls the vector forms of sin and its kin by names such as _ZGVbN2v_sin.
func IsMangled(symbol string) bool {
	if rest, ok := strings.CutPrefix(symbol, "_ZGV"); ok && rest != "" && unicode.IsLower(rune(rest[0])) {
		return false
	}
	return strings.HasPrefix(symbol, "_Z") || strings.HasPrefix(symbol, "__gxx_")
}

func isNamedC(source string) bool { return filepath.Ext(source) == ".c" }

// mayBeC takes a name such as "<stdin>" for C.
func mayBeC(source string) bool {
	others := " .s .S .sx .asm .cc .cp .cxx .cpp .CPP .c++ .C .ii .m .mm .f .F .f90 .F90 .f95 .f03 .f08 .for .adb .ads .d .go .rs .cu .ll "
	return !strings.Contains(others, " "+filepath.Ext(source)+" ")
}
