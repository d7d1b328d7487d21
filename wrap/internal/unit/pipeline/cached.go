package pipeline

// This file spares a unit whose inputs have not changed. The key holds what is
// known before preprocessing, and the entry holds the state of what that read.

import (
	"crypto/sha256"
	"os"
	"slices"
	"time"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/inputs"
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
	// revised is set if the preprocessed text could be made from the entry, and isEdited if the record could too.
	revised  *revision
	isEdited bool
}

// entry is a unit's result in the cache.
type entry struct {
	Inputs   inputs.Snapshot
	Outcome  Outcome
	Pragmas  bool
	Findings []rewrite.Finding
	Code     inputs.Digest
	Sources  cache.Key
	// InProgram says that the unit has IR, which is the record of that key.
	// Deferred says that Findings then lacks the unit's own flows.
	InProgram, Deferred bool
	IR                  cache.Key
	// Valid says that the compiler has been asked, and takes the source.
	Valid bool
	// OnlyPragmas says that the policy headers had no other directive, and no code.
	OnlyPragmas bool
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
	u.memo.start = time.Now()
	if !u.Cache.Reuses() || u.shown {
		return false
	}
	defer u.timeStage("look in the cache", time.Now())
	u.memo.key, u.memo.keyed = u.key()
	if !u.memo.keyed || u.Keep {
		return false
	}
	e, found := cache.Load[entry](u.Cache, cache.Unit, u.memo.key)
	if !found {
		return false
	}
	change := e.Inputs.Change(&u.Shared.memory)
	if change == inputs.OnlyPolicies {
		u.memo.revised, u.memo.entry = u.revise(e), e
		u.valid = e.Valid && u.memo.revised != nil
	}
	if change != inputs.Nothing {
		return false
	}
	u.valid = e.Valid
	if !u.isServedBy(e) {
		return false
	}
	result := Result{Outcome: e.Outcome, Pragmas: e.Pragmas, Findings: e.Findings, Text: e.Outline, Sources: e.Sources}
	if e.InProgram && !u.recallRecord(e, &result) {
		return false
	}
	if u.Facts || u.FactsIfAnnotated && e.Outcome == Checked {
		var err error
		result.Facts, err = cache.Decode[rewrite.Facts](e.Facts)
		if err != nil {
			return false
		}
	}
	u.Log.Info().Int("findings", len(e.Findings)).Msg("the result is in the cache")
	u.result, u.memo.recalled, u.memo.entry = result, true, e
	return true
}

// isServedBy says whether an entry holds all that the request would give.
func (u *unit) isServedBy(e entry) bool {
	return (e.HasFacts || !u.Facts) && (u.Deferred || !e.Deferred || !e.InProgram)
}

// recallRecord adds to result what the whole program needs, and says whether that is still there.
func (u *unit) recallRecord(e entry, result *Result) (found bool) {
	result.Record = u.recordOf(e)
	if !u.Deferred {
		return u.Cache.Has(cache.Record, e.IR)
	}
	// The program's own check tells of the unit's flows.
	result.Findings = slices.DeleteFunc(slices.Clone(e.Findings), func(f rewrite.Finding) bool { return f.Code != rewrite.CodeAnnotation })
	result.IR, found = u.Cache.Get(cache.Record, e.IR)
	return found
}

// isSettled says whether a result from the cache needs no word from the compiler.
func (u *unit) isSettled() bool {
	return u.memo.recalled && !u.awaitsVerdict()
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

func (u *unit) sourceIsFile() bool { return u.Source.Path != "-" && u.Source.Path != os.DevNull }

// remember gives a complete result its record, and saves it. A failure is never
// saved: its cause may pass.
func (u *unit) remember() {
	if u.result.Outcome == Invalid && u.Validate && u.result.IR != nil {
		u.result.Record = &Record{IR: sha256.Sum256(u.result.IR)}
		return
	}
	if u.result.Outcome != Checked && (u.result.Outcome != Unannotated || u.result.Text == nil) {
		u.result.Record, u.result.IR = nil, nil
		return
	}
	defer u.timeStage("save in the cache", time.Now())
	e := u.memo.entry
	if !u.memo.recalled {
		e = u.newEntry()
	}
	if e.InProgram {
		u.result.Record = u.recordOf(e)
	}
	if u.result.IR != nil && (u.ForLink || u.memo.keyed) && !u.Cache.Has(cache.Record, e.IR) {
		u.Cache.Put(cache.Record, e.IR, u.result.IR)
	}
	e.Valid = u.valid
	switch {
	case !u.memo.keyed:
	case e.Inputs.Volatile != "":
		u.Log.Info().Str("reason", e.Inputs.Volatile).Msg("not cached")
	default:
		e.Sources = u.sourcesOf(e)
		u.result.Sources = e.Sources
		cache.Save(u.Cache, cache.Unit, u.memo.key, e)
	}
}

func (u *unit) sourcesOf(e entry) cache.Key {
	digests := []inputs.Digest{u.memo.key}
	for _, file := range e.Inputs.Files {
		if !file.Policy || !e.OnlyPragmas {
			digests = append(digests, file.Digest)
		}
	}
	return cache.KeyOf(digests)
}

// newEntry leaves out what takes time, unless the cache or a link will need it.
func (u *unit) newEntry() entry {
	r := u.result
	e := entry{Outcome: r.Outcome, Pragmas: r.Pragmas, Findings: r.Findings, InProgram: r.IR != nil, Deferred: u.Deferred}
	if e.InProgram {
		e.IR = sha256.Sum256(r.IR)
	}
	if u.memo.keyed || u.ForLink && e.InProgram {
		e.Inputs.Files, e.Code = u.filesRead()
		e.Outline = diag.Unit{Text: r.Text}.Outline().Text
	}
	if u.memo.keyed {
		e.OnlyPragmas = u.policiesLeaveCode()
		if u.memo.revised != nil {
			e.Inputs = u.memo.entry.Inputs.WithPoliciesAt(u.memo.start, &u.Shared.memory)
		} else {
			e.Inputs = u.snapshot(e.Inputs.Files)
		}
		e.HasFacts, e.Facts = u.Facts || r.Outcome == Checked, cache.Encode(r.Facts)
	}
	return e
}
