package wrap

// This file gets the IR of each unit in a link: from the cache, or else from the source.

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/project/codegen"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/inputs"
	"flowcc/wrap/internal/unit/origin"
	"flowcc/wrap/internal/unit/pipeline"
)

// recorded is a unit as it was when its object was made.
type recorded struct {
	origin.Unit
	holder input
	// alone says that the holder has no other unit.
	alone bool
	// moved is the unit in the tree where the object is now, if that is another.
	moved *origin.Unit
}

// member is a unit as it is now. It has no IR if it has lost the option program.
type member struct {
	origin.Unit
	ir     []byte
	module int
	// dropped are the headers and packs that it was compiled with, and now lacks.
	dropped []string
	// findings are the errors in its annotations, if the link had to read them.
	findings []rewrite.Finding
}

// command is what has made the unit's code.
func (m member) command() codegen.Command {
	// The directory may be gone by now, and only a few options name a file in it.
	return codegen.Command{Compiler: m.Compiler, Options: compiler.Parse(m.Compiler, m.Args, m.Dir).ToGenerate(), Dir: existing(m.Dir)}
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
		holder := units[i].holder
		m.module = holder.module
		l.warnOfDropped(m, holder)
		switch {
		case errs[i] != nil:
			l.lack(holder.Taken, errs[i].Error())
		case m.ir == nil && units[i].alone:
			l.takeAsOutside(holder)
		case m.ir == nil:
			l.outside = append(l.outside, outsider{Outside: origin.Outside{Object: rewrite.Object{Name: l.names.Short(m.Path())}}, module: m.module})
		case holder.Shared:
			l.members = append(l.members, m)
		default:
			l.members, l.product.Units = append(l.members, m), append(l.product.Units, m.Unit)
		}
	}
}

func (l *link) warnOfDropped(m member, holder input) {
	for _, policy := range m.dropped {
		fate := "which this link does not apply; add it to FLOWCC_POLICY, or"
		if filepath.IsAbs(policy) && existing(policy) == "" {
			fate = "which is gone; put it back, or"
		}
		l.warnOnce(policy, fmt.Sprintf("'%s' was compiled with the policy '%s', %s build again from clean", holder.Name(), l.names.Short(policy), fate))
	}
}

// memberOf prefers the annotations of today, but only with the code that is in the object.
func (l *link) memberOf(r recorded, clock inputs.Clock) (member, error) {
	if r.moved != nil {
		if m, err := l.checkAgain(*r.moved); err == nil && r.isMovedTo(m, clock) {
			return m, nil
		}
	}
	was := r.Record.Inputs
	old := member{Unit: r.Unit}
	if policies, err := l.policiesOf(r.Unit); err == nil && r.Record.Follows(policies) {
		old.ir, _ = l.cache.Get(cache.Record, r.Record.IR)
	}
	if old.ir != nil && !clock.Touched(was, was.Time) {
		return old, nil
	}
	m, err := l.checkAgain(r.Unit)
	switch now := m.Record.Inputs; {
	case m.ir != nil && (now.Code == was.Code || isUntouched(was, now, clock)):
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

// isUntouched says whether a source reads the files that it did, and none has changed.
// Its text may differ all the same, by __TIME__ or by what a policy includes.
func isUntouched(was, now inputs.Trace, clock inputs.Clock) bool {
	return !clock.Touched(now, was.Time) && !slices.ContainsFunc(was.Sources, func(path string) bool { return !now.Reads(path) })
}

// isMovedTo says whether m, which was found in the object's new tree, is this unit.
func (r recorded) isMovedTo(m member, clock inputs.Clock) bool {
	original, stillThere := inputs.DigestOf(r.Path())
	if m.ir == nil {
		copied, _ := inputs.DigestOf(m.Path())
		return !stillThere || original == copied
	}
	return m.Record.Inputs.Code == r.Record.Inputs.Code || !stillThere && isUntouched(r.moved.Record.Inputs, m.Record.Inputs, clock)
}

// existing gives a path, or nothing if its file is gone.
func existing(path string) string {
	if _, err := os.Stat(path); os.IsNotExist(err) {
		return ""
	}
	return path
}

// policiesOf gives the policies that hold for a unit today. If it finds no project file, that of its compile holds.
func (l *link) policiesOf(u origin.Unit) (pipeline.Policies, error) {
	return l.namedFor(u).WithProjectFile(cmp.Or(projectfile.PolicyOf(u.Dir, u.Source).Path, existing(u.ProjectFile())))
}

// droppedFrom lists the policies of a unit's compile that it lacks now. It does not
// lack a header that another includes, or that is there under a new name.
func droppedFrom(was origin.Unit, now pipeline.Policies, read []inputs.File) []string {
	for _, file := range read {
		now.Headers = append(slices.Clip(now.Headers), files.Join(was.Dir, file.Path))
	}
	isKept := func(header string) bool {
		return now.Has(header) || slices.ContainsFunc(was.Record.Inputs.Policies, func(old inputs.File) bool {
			return old.Path == header && slices.ContainsFunc(read, func(file inputs.File) bool { return file.Digest == old.Digest })
		})
	}
	headers := slices.DeleteFunc(slices.Concat(was.Named.Headers, was.Record.Policies.Headers), isKept)
	packs := slices.DeleteFunc(slices.Clone(was.Named.Packs), func(pack string) bool { return slices.Contains(now.Packs, pack) })
	return append(headers, packs...)
}

// namedFor gives the policies that the link names. If it names none, those of
// the compile hold, so that a later "make" without the variable passes no leak.
func (l *link) namedFor(u origin.Unit) pipeline.Policies {
	if !l.policies.IsEmpty() {
		return l.policies
	}
	u.Named.Headers = slices.DeleteFunc(slices.Clone(u.Named.Headers), func(header string) bool { return existing(header) == "" })
	return u.Named
}

// checkAgain takes a unit through the pipeline by the command that compiled it.
func (l *link) checkAgain(u origin.Unit) (member, error) {
	was := u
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
		ProjectFile:      existing(was.ProjectFile()),
		NoCompileFollows: true, Deferred: true, ForLink: true, Cache: l.cache, Log: l.settings.Log,
	})
	switch {
	case result.Outcome == pipeline.Invalid:
		return member{}, errors.New("the compiler refuses it")
	case result.Err != nil:
		return member{}, result.Err
	case result.Record == nil:
		policies, err := l.policiesOf(was)
		return member{Unit: u, dropped: droppedFrom(was, policies, nil)}, err
	}
	u.Record = *result.Record
	return member{Unit: u, ir: result.IR, findings: result.Findings, dropped: droppedFrom(was, u.Record.Policies, u.Record.Inputs.Policies)}, nil
}
