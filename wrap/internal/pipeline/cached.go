package pipeline

// This file spares a unit whose inputs have not changed. The key holds what is
// known before preprocessing, and the entry holds the state of what that read.

import (
	"cmp"
	"crypto/sha256"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"flowcc/rewrite"
	"flowcc/wrap/internal/cache"
	"flowcc/wrap/internal/compiler"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/files"
	"flowcc/wrap/internal/inputs"
)

// memo is what a check knows of the cache.
type memo struct {
	// start is from before any input was read, and is zero if the cache was not asked.
	start time.Time
	// keyed says that the unit has a key.
	keyed bool
	key   cache.Key
	// recalled says that the result is that of entry.
	recalled bool
	entry    entry
}

// entry is a unit's result in the cache.
type entry struct {
	Inputs   inputs.Snapshot
	Outcome  Outcome
	Pragmas  bool
	Findings []rewrite.Finding
	// Valid says that the compiler has been asked, and takes the source.
	Valid bool
	// Outline is what it takes to resolve places.
	Outline  []byte
	HasFacts bool
	// Facts stays encoded, since a compile does not read it.
	Facts []byte
}

// question is all that decides a unit's result, but for its headers.
type question struct {
	Flowcc    cache.Key
	Compiler  []string
	Dir       string
	Arguments []string
	Policies  Policies
	Source    inputs.Digest
}

// recall takes the result from the cache, and says whether it was there.
func (u *unit) recall() bool {
	if u.memo.start = time.Now(); !u.Cache.Reuses() || u.shown {
		return false
	}
	defer u.timeStage("look in the cache", time.Now())
	if u.memo.key, u.memo.keyed = u.key(); !u.memo.keyed || u.Keep {
		return false
	}
	e, found := cache.Load[entry](u.Cache, cache.Unit, u.memo.key)
	if !found || u.Facts && !e.HasFacts || !e.Inputs.Unchanged() {
		return false
	}
	result := Result{Outcome: e.Outcome, Pragmas: e.Pragmas, Findings: e.Findings, Text: e.Outline}
	if u.Facts || u.FactsIfAnnotated && e.Outcome == Checked {
		var err error
		if result.Facts, err = cache.Decode[rewrite.Facts](e.Facts); err != nil {
			return false
		}
	}
	u.Log.Info().Int("findings", len(e.Findings)).Msg("the result is in the cache")
	u.result, u.memo.recalled, u.memo.entry = result, true, e
	return true
}

// isSettled says whether a result from the cache needs no word from the compiler.
func (u *unit) isSettled() bool {
	return u.memo.recalled && (u.memo.entry.Valid || !slices.ContainsFunc(u.result.Findings, u.needsValidC))
}

func (u *unit) key() (cache.Key, bool) {
	self, known := cache.Self()
	q := question{
		Flowcc: self, Compiler: u.Compiler.Identity(), Dir: u.realDir(),
		Arguments: u.Command.ToValidate(u.Source, false), Policies: u.Policies, Source: sha256.Sum256(u.Stdin),
	}
	for _, path := range u.Command.Configuration() {
		if info, err := os.Stat(files.Join(u.Dir, path)); err == nil && !info.IsDir() {
			q.Compiler = append(q.Compiler, compiler.FileIdentity(files.Join(q.Dir, path)))
		}
	}
	q.Compiler = append(q.Compiler, u.imageIdentities()...)
	if u.Command.FollowsMachine() {
		host, _ := os.Hostname()
		q.Compiler = append(q.Compiler, host)
	}
	if known && u.sourceIsFile() {
		q.Source, known = inputs.DigestOf(files.Join(u.Dir, u.Source.Path))
	}
	return cache.KeyOf(q), known
}

func (u *unit) realDir() string { return files.Real(files.Absolute("", u.Dir)) }

func (u *unit) sourceIsFile() bool { return u.Source.Path != "-" && u.Source.Path != os.DevNull }

// remember saves a complete result. A failure is never saved: its cause may pass.
func (u *unit) remember() {
	complete := u.result.Outcome == Checked || u.result.Outcome == Unannotated && u.result.Text != nil
	if !complete || !u.memo.keyed {
		return
	}
	defer u.timeStage("save in the cache", time.Now())
	e := u.memo.entry
	if !u.memo.recalled {
		e = entry{
			Inputs: u.snapshot(), Outcome: u.result.Outcome, Pragmas: u.result.Pragmas, Findings: u.result.Findings,
			Outline:  diag.Unit{Text: u.result.Text}.Outline().Text,
			HasFacts: u.Facts || u.result.Outcome == Checked, Facts: cache.Encode(u.result.Facts),
		}
	}
	e.Valid = slices.ContainsFunc(e.Findings, u.needsValidC)
	if e.Inputs.Volatile != "" {
		u.Log.Info().Str("reason", e.Inputs.Volatile).Msg("not cached")
		return
	}
	cache.Save(u.Cache, cache.Unit, u.memo.key, e)
}

// snapshot notes the state of what the preprocessor has read.
func (u *unit) snapshot() inputs.Snapshot {
	search := u.Command.Search()
	run := inputs.Run{
		Dir: u.realDir(), Start: u.memo.start,
		Directories: search.Directories, Headers: search.Headers, Macros: search.Macros,
	}
	for _, header := range u.Policies.Headers {
		if header != os.DevNull {
			run.Read = append(run.Read, inputs.File{Path: header, Policy: true})
		}
	}
	if u.sourceIsFile() {
		run.Read = append(run.Read, inputs.File{Path: u.Source.Path})
	} else {
		run.Macros = append(run.Macros, string(u.Stdin))
	}
	entered, _ := inputs.ReadText(u.result.Text, u.isPolicy)
	run.Read = append(run.Read, slices.DeleteFunc(entered, func(f inputs.File) bool { return f.Path == os.DevNull })...)
	for _, variable := range []string{"CPATH", "C_INCLUDE_PATH"} {
		for _, dir := range filepath.SplitList(os.Getenv(variable)) {
			run.Directories = append(run.Directories, cmp.Or(dir, "."))
		}
	}
	system, known := u.systemDirectories(search.Moved)
	run.System = system
	snapshot := inputs.Take(run)
	switch {
	case !known:
		snapshot.Volatile = "the compiler does not tell its search path"
	case search.Hidden != "":
		snapshot.Volatile = "the option " + search.Hidden
	}
	return snapshot
}

// isPolicy says whether a path in a line marker is that of a policy header.
func (u *unit) isPolicy(path string) bool {
	return slices.ContainsFunc(u.Policies.Headers, func(header string) bool {
		return path == header || strings.TrimPrefix(path, "./") == withoutQuote(header, u.Dir)
	})
}

func (u *unit) systemDirectories(moved bool) ([]string, bool) {
	if dirs, known := u.Compiler.UsualDirectories(); known && !moved {
		return dirs, true
	}
	traits, err := u.ask()
	return traits.Directories, err == nil
}
