package object

// This file lists the members of an archive, in the formats of GNU and BSD.

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"flowcc/wrap/internal/system/files"
)

const (
	archiveMagic = "!<arch>\n"
	thinMagic    = "!<thin>\n"
	headerSize   = 60
)

var errArchive = errors.New("the archive is damaged")

// header is what stands before a member.
type header struct {
	name string
	// offset and size are those of the member's contents.
	offset, size int64
}

func readHeader(r *io.SectionReader, at int64) (header, error) {
	var text [headerSize]byte
	if _, err := r.ReadAt(text[:], at); err != nil || string(text[58:]) != "`\n" {
		return header{}, errArchive
	}
	size, err := strconv.ParseInt(strings.TrimSpace(string(text[48:58])), 10, 64)
	if err != nil || size < 0 {
		return header{}, errArchive
	}
	return header{strings.TrimRight(string(text[:16]), " "), at + headerSize, size}, nil
}

func readBytes(r *io.SectionReader, offset, size int64) ([]byte, error) {
	if size < 0 || offset+size > r.Size() {
		return nil, errArchive
	}
	return io.ReadAll(io.NewSectionReader(r, offset, size))
}

// Members lists the members of an Archive, in order. Several may share a name.
func (o Object) Members() ([]Object, error) {
	return read(o, func(r *io.SectionReader) ([]Object, error) {
		magic, err := readBytes(r, 0, int64(len(thinMagic)))
		a := archive{path: o.Path, r: r, thin: string(magic) == thinMagic}
		for at := int64(len(magic)); err == nil && at < r.Size(); at += at % 2 {
			at, err = a.next(at)
		}
		return a.members, err
	})
}

// archive is the state of one call of Members.
type archive struct {
	path      string
	r         *io.SectionReader
	thin      bool
	longNames []byte
	members   []Object
}

// next reads the entry at an offset, and gives its end.
func (a *archive) next(at int64) (end int64, err error) {
	h, err := readHeader(a.r, at)
	end = h.offset + h.size
	switch {
	case err != nil || h.name == "/" || h.name == "/SYM64/":
		return end, err
	case h.name == "//":
		a.longNames, err = readBytes(a.r, h.offset, h.size)
		return end, err
	case a.thin:
		return h.offset, a.addThin(h)
	case end > a.r.Size():
		return end, errArchive
	}
	member := Object{Path: a.path, Archive: a.path, Member: a.nameOf(h.name), offset: h.offset, size: h.size}
	// BSD puts a long name before the contents.
	if length, ok := strings.CutPrefix(h.name, "#1/"); ok {
		size, _ := strconv.ParseInt(length, 10, 64)
		name, err := readBytes(a.r, h.offset, size)
		if err != nil || size > h.size {
			return end, errArchive
		}
		member.Member, member.offset, member.size = string(bytes.TrimRight(name, "\x00")), h.offset+size, h.size-size
	}
	if !strings.HasPrefix(member.Member, "__.SYMDEF") {
		a.members = append(a.members, member)
	}
	return end, nil
}

// nameOf looks up a name such as "/12" among the long ones.
func (a *archive) nameOf(name string) string {
	if number, isLong := strings.CutPrefix(name, "/"); isLong {
		if at, err := strconv.Atoi(strings.TrimRight(number, " /")); err == nil && at >= 0 && at < len(a.longNames) {
			line, _, _ := bytes.Cut(a.longNames[at:], []byte("\n"))
			name = string(line)
		}
	}
	return strings.TrimSuffix(name, "/")
}

// addThin adds a member that is a path from the archive's directory. With a name
// such as "/12:68" that path is another archive, and the member starts there at 68.
func (a *archive) addThin(h header) error {
	name, origin, nested := strings.Cut(h.name, ":")
	member := Object{Archive: a.path, Member: a.nameOf(name)}
	dir, _ := filepath.Split(a.path)
	member.Path = files.Join(dir, member.Member)
	// A file that is missing fails when it is read, as it does for the linker.
	if whole, _, err := Open(member.Path); err == nil {
		member.size = whole.size
	}
	if nested {
		at, _ := strconv.ParseInt(strings.TrimRight(origin, " /"), 10, 64)
		inner, err := read(member, func(r *io.SectionReader) (header, error) { return readHeader(r, at) })
		if err != nil {
			return err
		}
		member.offset, member.size = inner.offset, inner.size
	}
	a.members = append(a.members, member)
	return nil
}
