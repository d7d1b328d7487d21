package wrap

// This file gets the IR of each unit in a link: from the cache, or else from the source.

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"sync"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/unit/inputs"
	"flowcc/wrap/internal/unit/origin"
	"flowcc/wrap/internal/unit/pipeline"
)

// recorded is a unit as it was when its object was made.
type recorded struct {
	origin.Unit
	holder linker.Taken
	// moved is the unit in the tree where the object is now, if that is another.
	moved *origin.Unit
}

// member is a unit as it is now. It has no IR if it has lost the option program.
type member struct {
	origin.Unit
	ir []byte
	// findings are the errors in its annotations, if the link had to read them.
	findings []rewrite.Finding
}

// bringUpToDate makes each unit a member, or a gap.
func (l *link) bringUpToDate(units []recorded) {
	members, errs := make([]member, len(units)), make([]error, len(units))
	var workers sync.WaitGroup
	for first, step := 0, runtime.GOMAXPROCS(0); first < step; first++ {
		workers.Go(func() {
			clock := inputs.Clock{}
			for i := first; i < len(units) && l.ctx.Err() == nil; i += step {
				members[i], errs[i] = l.memberOf(units[i], clock)
			}
		})
	}
	workers.Wait()
	for i, m := range members {
		if errs[i] != nil {
			l.lack(units[i].holder, errs[i].Error())
		} else if m.ir != nil {
			l.members = append(l.members, m)
			if !units[i].holder.Shared {
				l.product.Units = append(l.product.Units, m.Unit)
			}
		}
	}
}

// memberOf prefers the annotations of today, but only with the code that is in the object.
func (l *link) memberOf(r recorded, clock inputs.Clock) (member, error) {
	was := r.Record.Inputs
	if r.moved != nil {
		if m, err := l.checkAgain(*r.moved); err == nil && m.ir != nil && m.Record.Inputs.Code == was.Code {
			return m, nil
		}
	}
	old := member{Unit: r.Unit}
	if policies, err := l.namedFor(r.Unit).ForSource(r.Dir, r.Source); err == nil && r.Record.Follows(policies) {
		old.ir, _ = l.cache.Get(cache.Record, r.Record.IR)
	}
	if old.ir != nil && !clock.Touched(was, was.Time) {
		return old, nil
	}
	m, err := l.checkAgain(r.Unit)
	switch now := m.Record.Inputs; {
	case m.ir != nil && (now.Code == was.Code || !clock.Touched(now, was.Time)):
		return m, nil
	case old.ir != nil:
		return old, nil
	case err != nil:
		return m, fmt.Errorf("its record is lost or out of date, and '%s' cannot be checked again: %w", l.names.Short(r.Path()), err)
	case m.ir != nil:
		return m, fmt.Errorf("its record is lost or out of date, and the code of '%s' has changed since", l.names.Short(r.Path()))
	}
	l.settings.Log.Info().Str("source", r.Path()).Msg("the source has lost the option program")
	return m, nil
}

// namedFor gives the policies that the link names. If it names none, those of
// the compile hold, so that a later "make" without the variable passes no leak.
func (l *link) namedFor(u origin.Unit) pipeline.Policies {
	if !l.policies.IsEmpty() {
		return l.policies
	}
	u.Named.Headers = slices.DeleteFunc(slices.Clone(u.Named.Headers), func(header string) bool {
		_, err := os.Stat(header)
		return os.IsNotExist(err)
	})
	return u.Named
}

// checkAgain takes a unit through the pipeline by the command that compiled it.
func (l *link) checkAgain(u origin.Unit) (member, error) {
	u.Named = l.namedFor(u)
	cc, err := compiler.Find(u.Compiler, u.Dir)
	if err != nil {
		return member{}, err
	}
	command := compiler.Parse(u.Compiler, u.Args, u.Dir)
	at := slices.IndexFunc(command.Sources, func(s args.Source) bool { return s.Path == u.Source || s.Path == "./"+u.Source })
	if _, err := os.Stat(u.Path()); at < 0 || err != nil && u.Source != "-" {
		return member{}, errors.New("it is gone")
	}
	l.settings.Log.Info().Str("source", u.Path()).Msg("check the source again")
	result := pipeline.Check(l.ctx, pipeline.Request{
		Compiler: cc, Command: command, Source: command.Sources[at], Dir: u.Dir, Stdin: u.Stdin, Policies: u.Named,
		NoCompileFollows: true, Deferred: true, ForLink: true, Cache: l.cache, Log: l.settings.Log,
	})
	switch {
	case result.Outcome == pipeline.Invalid:
		return member{}, errors.New("the compiler refuses it")
	case result.Record == nil:
		return member{}, result.Err
	}
	u.Record = *result.Record
	return member{Unit: u, ir: result.IR, findings: result.Findings}, nil
}
