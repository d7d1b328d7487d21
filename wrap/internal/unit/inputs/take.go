package inputs

// This file takes a snapshot, after the preprocessor has run.

import (
	"crypto/sha256"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"flowcc/wrap/internal/system/files"
)

// Run describes a run of the preprocessor.
type Run struct {
	// Dir is where it ran, and Start is from before that.
	Dir   string
	Start time.Time
	// Read lists the files that it read: the source, and those of ReadText.
	Read []File
	// Directories and System are the user's and the compiler's search path, in any order.
	Directories, System []string
	// Headers are named by options such as -include, and Macros are the values of -D.
	Headers, Macros []string
	// Memory may be nil.
	Memory *Memory
}

// taker is the state of one call of Take.
type taker struct {
	Run
	snapshot Snapshot
	noted    map[string]bool
	// names are sought on the search path, and beside holds those that are also
	// sought in the directory of a file.
	names  map[string]bool
	beside map[string]map[string]bool
}

// Take notes the state of a run's inputs.
func Take(run Run) Snapshot {
	t := &taker{
		Run: run, snapshot: Snapshot{Dir: run.Dir},
		noted: map[string]bool{}, names: map[string]bool{}, beside: map[string]map[string]bool{},
	}
	for _, header := range run.Headers {
		// clang's driver takes a precompiled form in the header's place.
		for _, suffix := range []string{"", ".pch", ".gch"} {
			t.seek(".", header+suffix, true)
		}
	}
	for _, macro := range run.Macros {
		t.study("-D"+macro, ".", examine([]byte(macro)))
	}
	for _, file := range run.Read {
		if contents := t.note(file); contents != nil {
			t.study(file.Path, directoryOf(file.Path), contents.evidence())
		}
	}
	t.snapshot.Entered = len(t.snapshot.Files)
	t.searchAll()
	return t.snapshot
}

// directoryOf does not clean the path, since "link/.." need not be ".".
func directoryOf(path string) string {
	if dir, _ := filepath.Split(path); dir != "" {
		return dir[:max(len(dir)-1, 1)]
	}
	return "."
}

// note adds a file, and gives its contents unless it has been added before.
func (t *taker) note(file File) *Contents {
	file.Path = strings.TrimPrefix(file.Path, "./")
	if t.noted[file.Path] {
		return nil
	}
	t.noted[file.Path] = true
	contents := t.Memory.Read(files.Join(t.Dir, file.Path))
	digest, stamp := contents.digest, contents.stamp
	file.Digest, file.Stamp = digest, t.settled(stamp)
	if digest == (Digest{}) {
		t.doubt(file.Path + " cannot be read")
	} else if t.isNew(stamp) {
		t.doubt(file.Path + " changed during the check")
		// The digest may be of other text than was checked, so it must match nothing.
		file.Digest = sha256.Sum256(digest[:])
	}
	t.snapshot.Files = append(t.snapshot.Files, file)
	return contents
}

// isNew says whether the preprocessor may have seen an earlier state of a file.
func (t *taker) isNew(stamp Stamp) bool {
	changed := time.Unix(0, stamp.Changed)
	if changed.Nanosecond() == 0 {
		// This file system counts whole seconds.
		changed = changed.Add(settling)
	}
	return changed.After(t.Start)
}

func (t *taker) settled(stamp Stamp) Stamp {
	if t.Start.Sub(time.Unix(0, stamp.Changed)) < settling {
		return Stamp{}
	}
	return stamp
}

func (t *taker) doubt(reason string) {
	if t.snapshot.Volatile == "" {
		t.snapshot.Volatile = reason
	}
}

// study finds the names that a text in dir may look for.
func (t *taker) study(name, dir string, found evidence) {
	if found.volatile != "" {
		t.doubt(name + " holds " + found.volatile)
	}
	for _, header := range found.headers {
		t.seek(dir, header.name, header.quoted)
	}
	if found.computed {
		// Whatever the name was, it is the end of the path of a file that was read.
		for _, file := range t.Read {
			for rest, more := strings.TrimLeft(file.Path, "/"), true; more; _, rest, more = strings.Cut(rest, "/") {
				t.seek(dir, rest, true)
			}
		}
	}
}

func (t *taker) seek(dir, name string, quoted bool) {
	if filepath.IsAbs(name) {
		dir, name = directoryOf(name), filepath.Base(name)
	} else {
		t.names[name] = true
		if !quoted {
			return
		}
	}
	if t.beside[dir] == nil {
		t.beside[dir] = map[string]bool{}
	}
	t.beside[dir][name] = true
}

func (t *taker) searchAll() {
	path := slices.Concat(t.Directories, t.System)
	slices.Sort(path)
	path = slices.Compact(path)
	t.search(path, t.names)
	for _, dir := range slices.Sorted(maps.Keys(t.beside)) {
		if !slices.Contains(path, dir) {
			t.search([]string{dir}, t.beside[dir])
		}
	}
}

func (t *taker) search(dirs []string, names map[string]bool) {
	search := Search{Names: strings.Join(slices.Sorted(maps.Keys(names)), nameSeparator)}
	for _, dir := range dirs {
		place, found := look(t.Memory.openNow, t.Dir, dir, search.Names)
		for i := range place.Watched {
			place.Watched[i].Stamp = t.settled(place.Watched[i].Stamp)
		}
		search.Places = append(search.Places, place)
		if t.isSystem(dir) {
			continue
		}
		// A header may count though no line marker shows it: it may have come
		// during the run, or be a copy of one that has #pragma once.
		for _, name := range found {
			if !strings.HasSuffix(name, ".pch") && !strings.HasSuffix(name, ".gch") {
				t.note(File{Path: files.Join(dir, name)})
			}
		}
	}
	t.snapshot.Searches = append(t.snapshot.Searches, search)
}

func (t *taker) isSystem(dir string) bool {
	return slices.ContainsFunc(t.System, func(system string) bool { return strings.HasPrefix(dir+"/", system+"/") })
}
