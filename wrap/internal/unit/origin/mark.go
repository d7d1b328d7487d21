package origin

// This file leaves a product's commands in an extended attribute of its file,
// which is no part of its contents. That outlasts the cache, and follows a rename.

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"

	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/object"
	"flowcc/wrap/internal/unit/inputs"
	"flowcc/wrap/internal/unit/pipeline"
)

const (
	attribute = "user.flowcc"
	// largestMark fits in the one block that ext4 has for a file's attributes.
	largestMark = 4000
)

// mark says that a file is part of a program.
type mark struct {
	Format string
	ID     object.ID
	// Inode tells the file that flowcc has marked from a copy of it. A link runs the
	// commands, so it must not take them from a file that came from someone else.
	Inode uint64
	// Product has no Units if they do not fit, and of their records only the policies and Trace's Time and Code.
	Product Product
}

func leaveMark(path string, id object.ID, product Product) {
	m := mark{Format: format, ID: id, Inode: ownInode(path), Product: product}
	m.Product.Units, m.Product.Told = nil, nil
	m.Product.Linkage = Linkage{Cache: product.Linkage.Cache}
	bare := cache.Encode(m)
	m.Product.Linkage = product.Linkage
	for _, u := range product.Units {
		// Whoever can read the object can read the mark, so it holds no source text.
		if u.Stdin != nil {
			m.Product.Units = nil
			break
		}
		u.Record = pipeline.Record{Policies: u.Record.Policies, Inputs: inputs.Trace{Time: u.Record.Inputs.Time, Code: u.Record.Inputs.Code}}
		m.Product.Units = append(m.Product.Units, u)
	}
	if whole := cache.Encode(m); len(whole) > largestMark || unix.Setxattr(path, attribute, whole, 0) != nil {
		// Where the file system has no attributes, the cache must do alone.
		_ = unix.Setxattr(path, attribute, bare, 0)
	}
}

// ownInode is 0 for a file of a user that flowcc does not act for.
func ownInode(path string) uint64 {
	info, err := os.Stat(path)
	if err != nil || !files.IsOwn(info) {
		return 0
	}
	return info.Sys().(*syscall.Stat_t).Ino
}

// isMarked says whether a file has a mark, which may be out of date.
func isMarked(o object.Object) bool {
	if !o.IsFile() {
		return false
	}
	_, err := unix.Getxattr(o.Path, attribute, nil)
	return err == nil
}

// readMark gives the product that the file at path is marked as, if the mark is for
// the object id. That of a copy is empty.
func readMark(path string, id object.ID) (product Product, marked bool) {
	data := make([]byte, largestMark)
	size, err := unix.Getxattr(path, attribute, data)
	if err != nil {
		return Product{}, false
	}
	m, err := cache.Decode[mark](data[:size])
	if err != nil {
		m, err = cache.Decode[mark](append(data[:size], cache.Encode(Linkage{})...))
	}
	if err != nil || m.Format != format || m.ID != id {
		return Product{}, false
	}
	if m.Inode == 0 || m.Inode != ownInode(path) {
		return Product{}, true
	}
	return m.Product, true
}
