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
	// Resolver gives a function that resolves the unit's positions.
	Resolver func() func(rewrite.Pos) diag.Place
}

// Result is what is found in a program.
type Result struct {
	rewrite.Program
	// units are in the order in which Pos.Unit counts them.
	units []Unit
}

// question is all that decides a program's result.
type question struct {
	Flowcc  cache.Key
	Records []cache.Key
	Modules []rewrite.Module
	IsAudit bool
}

func (q *question) answer(records [][]byte) (rewrite.Program, error) {
	if q.IsAudit {
		return rewrite.CheckProgram(records)
	}
	return rewrite.CheckModules(records, q.Modules)
}

// Check checks units together, unless the cache has their result. Their order
// does not matter, nor that one of them is there twice. The modules, which a link gives, have no members yet.
func Check(ctx context.Context, units []Unit, modules []rewrite.Module, store *cache.Cache, log zerolog.Logger) (Result, error) {
	return ask(ctx, question{Modules: slices.Clone(modules)}, units, store, log)
}

// Audit is Check with all the facts, and with no modules.
func Audit(ctx context.Context, units []Unit, store *cache.Cache, log zerolog.Logger) (Result, error) {
	return ask(ctx, question{IsAudit: true}, units, store, log)
}

func ask(ctx context.Context, q question, units []Unit, store *cache.Cache, log zerolog.Logger) (Result, error) {
	units = slices.CompactFunc(slices.SortedFunc(slices.Values(units), compareUnits), func(a, b Unit) bool { return compareUnits(a, b) == 0 })
	self, known := cache.Self()
	q.Flowcc = self
	var records [][]byte
	for i, u := range units {
		q.Records, records = append(q.Records, u.Key), append(records, u.IR)
		if u.Module > 0 {
			q.Modules[u.Module].Members = append(q.Modules[u.Module].Members, i)
		}
	}
	key := cache.KeyOf(q)
	if found, ok := cache.Load[rewrite.Program](store, cache.Program, key); ok && known {
		log.Info().Int("units", len(units)).Msg("the program's result is in the cache")
		return Result{found, units}, nil
	}
	start := time.Now()
	found, err := pipeline.Compute(ctx, log, func() (rewrite.Program, error) { return q.answer(records) })
	log.Debug().Int("units", len(units)).Dur("took", time.Since(start)).Msg("solve the program")
	if err == nil && store.Reuses() {
		cache.Save(store, cache.Program, key, found)
	}
	return Result{found, units}, err
}

func compareUnits(a, b Unit) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), bytes.Compare(a.Key[:], b.Key[:]), cmp.Compare(a.Module, b.Module))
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
