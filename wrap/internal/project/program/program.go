// Package program checks the units that have the option program as one, for
// "flowcc check", "flowcc audit" and links alike.
package program

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/project/codegen"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/unit/pipeline"
)

// Unit is one translation unit of a program.
type Unit struct {
	// Path is the real path of its source.
	Path string
	// Key is the digest of IR.
	Key cache.Key
	IR  []byte
	// Module indexes the modules of a link.
	Module int
	// Command makes its code.
	Command codegen.Command
	// Resolver gives a function that resolves the unit's positions. The units of a program can share their headers.
	Resolver func(*diag.Headers) func(rewrite.Pos) diag.Place
}

// Result is what is found in a program.
type Result struct {
	rewrite.Program
	// units are in the order in which Pos.Unit counts them.
	units []Unit
}

// question is all that decides a program's result.
type question struct {
	Flowcc cache.Key
	// Shapes leave out the lines on which the code stands.
	Shapes  []cache.Key
	Modules []rewrite.Module
	IsAudit bool
}

// answer is what the cache keeps for a question.
type answer struct {
	rewrite.Program
	// Records are the keys of those that its positions lie in.
	Records []cache.Key
	// Builds is the key of the units' commands if the option machine has read their code, and otherwise zero.
	Builds cache.Key
}

// IsRepetitive holds since the findings of a flood have most of their notes and sinks in common.
func (answer) IsRepetitive() {}

func (q *question) solve(records [][]byte, compile rewrite.Compile, memory rewrite.Memory) (rewrite.Program, error) {
	if q.IsAudit {
		return rewrite.AuditBuilds(records, compile)
	}
	return rewrite.CheckBuilds(records, q.Modules, compile, memory)
}

// Settings say how to check.
type Settings struct {
	Cache *cache.Cache
	Log   zerolog.Logger
	// Jobs is how many compilers run at once, or 0 for one on each processor.
	Jobs int
}

// Check checks units together, unless the cache has their result. Their order
// does not matter, nor that one of them is there twice. The modules, which a link gives, have no members yet.
func Check(ctx context.Context, units []Unit, modules []rewrite.Module, settings Settings) (Result, error) {
	return ask(ctx, question{Modules: slices.Clone(modules)}, units, settings)
}

// Audit is Check with all the facts, and with no modules.
func Audit(ctx context.Context, units []Unit, settings Settings) (Result, error) {
	return ask(ctx, question{IsAudit: true}, units, settings)
}

func ask(ctx context.Context, q question, units []Unit, settings Settings) (Result, error) {
	units, commands := distinct(units)
	store, log := settings.Cache, settings.Log
	generator := &codegen.Generator{Cache: store, Log: log, Jobs: settings.Jobs}
	self, known := cache.Self()
	q.Flowcc = self
	var records [][]byte
	var keys []cache.Key
	for i, u := range units {
		q.Shapes, keys, records = append(q.Shapes, rewrite.ShapeOf(u.IR)), append(keys, u.Key), append(records, u.IR)
		if u.Module > 0 {
			q.Modules[u.Module].Members = append(q.Modules[u.Module].Members, i)
		}
	}
	key := cache.KeyOf(q)
	if found, ok := cache.Load[answer](store, cache.Program, key); ok && known {
		isUnmoved := slices.Equal(found.Records, keys)
		hasSameCode := found.Builds == cache.Key{} || isUnmoved && found.Builds == generator.Key(commands)
		if hasSameCode && (isUnmoved || found.moveTo(units, store)) {
			log.Info().Int("units", len(units)).Msg("the program's result is in the cache")
			return Result{found.Program, units}, nil
		}
	}
	start := time.Now()
	found, err := pipeline.Compute(ctx, log, func() (found answer, err error) {
		found.Program, err = q.solve(records, func(listings []rewrite.Listing) [][]rewrite.Build {
			found.Builds = generator.Key(commands)
			return generator.Compile(ctx, listings, commands)
		}, memoryIn(store, log))
		return found, err
	})
	log.Debug().Int("units", len(units)).Dur("took", time.Since(start)).Msg("solve the program")
	if err == nil && store.Reuses() && !generator.HasFailed() {
		found.Records = keys
		cache.Save(store, cache.Program, key, found)
	}
	return Result{found.Program, units}, err
}

// moveTo gives an answer the lines that its units have now. It is false if that cannot be done.
func (a *answer) moveTo(units []Unit, store *cache.Cache) bool {
	return a.MoveLines(func(unit int) (before, after []byte) {
		if a.Records[unit] == units[unit].Key {
			return nil, nil
		}
		before, _ = store.Get(cache.Record, a.Records[unit])
		return before, units[unit].IR
	})
}

// distinct sorts the units and leaves one of those that are equal. It gives each the commands of them all, which may differ in the code that they make.
func distinct(all []Unit) (units []Unit, commands [][]codegen.Command) {
	for _, u := range slices.SortedStableFunc(slices.Values(all), compareUnits) {
		if len(units) == 0 || compareUnits(units[len(units)-1], u) != 0 {
			units, commands = append(units, u), append(commands, nil)
		}
		if known := &commands[len(commands)-1]; !slices.ContainsFunc(*known, u.Command.Equal) {
			*known = append(*known, u.Command)
		}
	}
	return units, commands
}

func compareUnits(a, b Unit) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), bytes.Compare(a.IR, b.IR), bytes.Compare(a.Key[:], b.Key[:]), cmp.Compare(a.Module, b.Module))
}

// SourceOf gives the Path of the unit in which a finding stands.
func (r Result) SourceOf(f rewrite.Finding) string { return r.units[f.Pos.Unit].Path }

// Diagnostics places the findings, joins them with those that the units have by
// themselves, and sorts all by their places.
func (r Result) Diagnostics(ofUnits ...[]diag.Diagnostic) []diag.Diagnostic {
	var all []diag.Diagnostic
	told := diag.Told{}
	for _, diagnostics := range append([][]diag.Diagnostic{diag.Placed(r.Findings, r.Causes, r.placesOfFindings())}, ofUnits...) {
		all = append(all, told.Add(diagnostics)...)
	}
	slices.SortStableFunc(all, func(a, b diag.Diagnostic) int {
		return cmp.Or(diag.ComparePlaces(a.Place, b.Place), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	})
	return all
}
