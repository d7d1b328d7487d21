// Package pipeline checks one translation unit: scan, preprocess, rewrite, and
// have the compiler judge the translation.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"github.com/rs/zerolog"

	"flowcc/headers"
	"flowcc/rewrite"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/inputs"
)

// Request names a translation unit and says how to check it.
type Request struct {
	Compiler *compiler.Compiler
	Command  *args.Command
	// Source is one of Command.Sources.
	Source args.Source
	// Dir is where the compiler runs; empty means the working directory.
	Dir string
	// Stdin is the text of standard input, if the command reads it.
	Stdin    []byte
	Policies Policies
	// Facts asks for Result.Facts, even if no annotation is in reach.
	Facts bool
	// FactsIfAnnotated asks for them only from a unit that is Checked.
	FactsIfAnnotated bool
	// NoCompileFollows says that no real compile will find a missing header,
	// which might have held annotations, so the check must.
	NoCompileFollows bool
	// Validate asks the compiler whether the source is C even if nothing is found in it.
	Validate bool
	// ProjectFile is the one to use if the source has none of its own.
	ProjectFile string
	// AlwaysCompiled says that the real compile follows whatever is found, and
	// will tell of invalid C by itself.
	AlwaysCompiled bool
	// Deferred says that the unit's IR is checked with the rest of the program at
	// once, so that its own flows need no check of their own.
	Deferred bool
	// ForLink asks for a Result.Record that can be kept for a later link.
	ForLink bool
	// Keep leaves the temp dir in place.
	Keep bool
	// Cache and Shared may be nil.
	Cache  *cache.Cache
	Shared *Shared
	Log    zerolog.Logger
}

// Outcome says how far a check came.
type Outcome uint8

// The outcomes.
const (
	// Failed means that nothing is known about the unit. Result.Err says why.
	Failed Outcome = iota
	// Checked means that Result.Findings is complete.
	Checked
	// Unannotated means that the unit holds no annotation.
	Unannotated
	// Invalid means that the compiler refuses the user's own source.
	Invalid
)

// Result is what a check found.
type Result struct {
	Outcome  Outcome
	Findings []rewrite.Finding
	Facts    rewrite.Facts
	// Record is set for a unit that has the option program. An Invalid one may have it too.
	Record *Record
	// IR goes with Record. It may be left in the cache, unless the request is Deferred.
	IR []byte
	// Text is the preprocessed unit, if the check came that far. From the cache
	// it is only the outline that places are resolved with.
	Text []byte
	// Sources stands for the command and all that it reads, but for a policy that is all pragmas. It is zero if that cannot be told.
	Sources cache.Key
	// Pragmas says that the real compile may warn of an annotation.
	Pragmas bool
	// Diagnostics and Status are the compiler's, for an Invalid unit. A Failed
	// one has Diagnostics if they are about the user's files.
	Diagnostics []byte
	Status      int
	// Err is the cause, for a Failed unit. For an Invalid one it is what else
	// stopped the check, if anything did.
	Err error
	// Kept is the temp dir, if Request.Keep left one.
	Kept string
}

// unit is the state of one check.
type unit struct {
	Request
	ctx context.Context
	// reach scans the includes when it is first called. With a policy, few units need that.
	reach func() headers.Reach
	// presumedPlain says that the scan's only doubt is a compiler that does not
	// tell its search path.
	presumedPlain bool
	// ask gives the compiler's traits, and runs it for them at most once.
	ask func() (compiler.Traits, error)
	// realDir is the real path of Dir.
	realDir func() string
	result  Result
	// macros are the #define and #undef lines that preprocessing met, if a target may be one.
	macros []byte
	// read and code are what filesRead has found.
	read []inputs.File
	code inputs.Digest
	// headers is what headersRead has found.
	headers []*inputs.Contents
	// shown says that the translation is for the user to read.
	shown bool
	// valid says that the compiler is known to take the source.
	valid bool
	// policiesAlone says that the source is empty, and so has no project file.
	policiesAlone bool
	memo          memo
	// precompiled spares a second look for precompiled headers.
	precompiled precompiled
}

func newUnit(ctx context.Context, req Request) *unit {
	req.Command = req.Command.After(req.Compiler.Options)
	req.Log = req.Log.With().Str("source", req.Source.Path).Logger()
	req.Shared = cmp.Or(req.Shared, &Shared{})
	u := &unit{Request: req, ctx: ctx}
	u.ask, u.reach = sync.OnceValues(u.askCompiler), sync.OnceValue(u.scan)
	u.realDir = sync.OnceValue(func() string { return files.Real(files.Absolute("", u.Dir)) })
	return u
}

// Check checks one translation unit. It may be called from several goroutines.
// When ctx ends, it stops its compilers, removes its temp dir, and fails.
func Check(ctx context.Context, req Request) Result { return newUnit(ctx, req).run() }

func (u *unit) run() Result {
	err := guard(u.Log, u.check)
	if err == nil && u.isSettled() {
		return u.result
	}
	u.conclude(err)
	u.remember()
	return u.result
}

// Translate gives a unit's tree without having it judged. The tree is nil if
// the outcome is Failed or Invalid.
func Translate(ctx context.Context, req Request) (*headers.Tree, Result) {
	// Without the preprocessor, a forgotten -I would give an empty tree in silence.
	req.Facts = true
	u := newUnit(ctx, req)
	u.shown = true
	var tree *headers.Tree
	result := u.conclude(guard(u.Log, func() error {
		translation, err := u.translate()
		if err == nil {
			tree = u.layOut(translation)
		}
		return err
	}))
	return tree, result
}

// Annotated says whether a source can reach an annotation of its own, whatever
// the policies. It says no if the source cannot be preprocessed.
func Annotated(ctx context.Context, req Request) bool {
	req.Policies = Policies{}
	u := newUnit(ctx, req)
	if u.respell() != nil {
		return false
	}
	if u.reach() != headers.Doubtful {
		return u.reach() >= headers.Guarded
	}
	annotated, err := u.preprocess()
	return err == nil && annotated
}

// WarnsOfAnnotation says whether the real compile of a source that is not checked
// may warn of an annotation. Only the preprocessor can tell whether a pragma
// switches that warning on, if the options do not.
func WarnsOfAnnotation(ctx context.Context, req Request) bool {
	if req.Compiler.MayWarnOfPragmas(req.Command) {
		return Annotated(ctx, req)
	}
	u := newUnit(ctx, req)
	if u.reach() == headers.Unreachable {
		return false
	}
	annotated, err := u.preprocess()
	return err == nil && annotated && headers.RaisesWarning(u.result.Text)
}

func (u *unit) check() error {
	translation, err := u.translate()
	if err != nil || u.result.Outcome != Checked || u.memo.recalled || u.memo.isEdited {
		return err
	}
	var errs []rewrite.CompilerError
	if len(translation.Chunks) > 0 {
		errs, err = u.judge(u.layOut(translation))
	}
	u.result.Findings = translation.Findings(errs)
	// The compiler may give up early on a part that flowcc could not analyse.
	// The unit is refused either way, and the findings say more.
	if _, stopped := errors.AsType[*complaint](err); stopped && len(u.result.Findings) > 0 {
		return nil
	}
	return err
}

// translate runs the stages up to the rewriter, and sets the outcome that
// stands if no later stage fails.
func (u *unit) translate() (*rewrite.Translation, error) {
	u.result.Outcome = Unannotated
	empty := &rewrite.Translation{}
	if !u.Compiler.TakesForC(u.Source) {
		u.Log.Info().Msg("not checked: this compiler takes the source for C++")
		u.Validate = false
		return empty, nil
	}
	if err := errors.Join(u.respell(), u.addProjectFile()); err != nil {
		return nil, err
	}
	if u.isAnswered() {
		return empty, nil
	}
	annotated, err := u.preprocess()
	if err != nil && u.presumedPlain && !u.Facts && !u.NoCompileFollows {
		u.Log.Info().Err(err).Msg("not checked: no annotation is in sight, and the compiler does not preprocess as gcc does")
		return empty, nil
	} else if err != nil {
		u.result.Pragmas = u.reach() != headers.Unreachable
		return nil, err
	}
	u.result.Pragmas = annotated && u.compileMeetsAnnotation()
	u.memo.isEdited = u.editRecord()
	if u.memo.isEdited {
		return empty, nil
	}
	if annotated || len(u.Policies.Packs) > 0 {
		if err := u.findMacros(); err != nil {
			return nil, err
		}
		u.result.Outcome = Checked
		return u.rewrite()
	}
	u.Log.Info().Msg("not checked: the preprocessed text holds no annotation")
	if u.Facts {
		// A unit with no annotation is never refused, even past a limit.
		if _, err := u.rewrite(); err != nil {
			u.Log.Warn().Err(err).Msg("no facts")
		}
	}
	return empty, u.ctx.Err()
}

// isAnswered says whether the scan or the cache spares the preprocessor. With a
// policy the scan cannot, nor if the compiler's verdict is to be cached: that takes the list of headers.
func (u *unit) isAnswered() bool {
	scanWillDo := u.Policies.IsEmpty() && !u.Facts && (!u.Validate || !u.Cache.Reuses())
	return scanWillDo && u.reach() == headers.Unreachable || u.recall()
}

func (u *unit) rewrite() (*rewrite.Translation, error) {
	defer u.timeStage("rewrite", time.Now())
	input := u.rewriteInput()
	var ir []byte
	translation, err := Compute(u.ctx, u.Log, func() (*rewrite.Translation, error) {
		translation, err := rewrite.Translate(input)
		if err == nil {
			ir = translation.Record()
		}
		return translation, err
	})
	if err == nil {
		u.result.IR = ir
	}
	// A later check or audit may take this result from the cache.
	if err == nil && (u.Facts || u.FactsIfAnnotated || u.Cache.Reuses()) {
		u.result.Facts = translation.Facts()
	}
	return translation, err
}

func (u *unit) rewriteInput() rewrite.Input {
	return rewrite.Input{
		Text: u.result.Text, Macros: u.macros, ReadHeader: func(file string) []byte { return u.header(file).Text }, Name: u.Source.Path,
		Libc: headers.Libc(), Arithmetic: headers.Arithmetic(), Packs: headers.Packs(), Use: u.Policies.Packs,
		Everything: u.shown || u.Keep, Deferred: u.Deferred, LP64: u.Compiler.IsNative() && !u.Command.MayRetarget(),
	}
}

func (u *unit) pass(name string, argv []string) compiler.Pass {
	return compiler.Pass{Name: name, Args: argv, Dir: u.Dir, Stdin: u.Stdin, Log: u.Log}
}

func (u *unit) timeStage(stage string, start time.Time) {
	u.Log.Debug().Dur("took", time.Since(start)).Msg(stage)
}
