package wrap

// This file leaves for a later link what it must know of the objects that a compile makes.

import (
	"os"
	"slices"

	"flowcc/wrap/internal/args"
	"flowcc/wrap/internal/files"
	"flowcc/wrap/internal/origin"
	"flowcc/wrap/internal/pipeline"
)

// recordObjects notes the objects that are outside the program at once. The others
// are known by their contents, and so are recorded once the compiler has run.
func (c *call) recordObjects(passed []verdict) {
	dir, err := os.Getwd()
	if err != nil || !c.command.MakesObjects() {
		return
	}
	var before []os.FileInfo
	var inProgram []verdict
	for _, v := range passed {
		switch output := c.command.Product(v.source); {
		case output == "" || v.source.Language == args.Header || v.Outcome == pipeline.Failed:
		case v.Record == nil:
			origin.NotePlain(c.cache, v.source.Path, origin.Plain{Output: files.Join(dir, output), Dir: dir, Source: v.source.Path})
		default:
			info, _ := os.Stat(output)
			inProgram, before = append(inProgram, v), append(before, info)
		}
	}
	c.noteOtherLanguages(dir)
	if len(inProgram) == 0 {
		return
	}
	c.afterwards = func(status int) {
		for i, v := range inProgram {
			// The compiler goes on with the other sources after one that is invalid.
			if output := c.command.Product(v.source); status == 0 || isNewer(output, before[i]) {
				origin.Save(c.cache, output, origin.Product{Units: []origin.Unit{c.unitOf(v)}, Told: v.told})
			}
		}
	}
}

// noteOtherLanguages is for the objects that may look like C and are not: that of
// assembly which a C compiler wrote, or of a .c file that is compiled as C++.
func (c *call) noteOtherLanguages(dir string) {
	for _, input := range c.command.Link().Inputs {
		isC := slices.ContainsFunc(c.command.Sources, func(s args.Source) bool { return s.Path == input.Name })
		if output := c.command.Product(args.Source{Path: input.Name}); !isC && output != "" && input.MayPassForC() {
			origin.NotePlain(c.cache, output, origin.Plain{Output: files.Join(dir, output), Foreign: true})
		}
	}
}

// unitOf describes a source that has the option program.
func (c *call) unitOf(v verdict) origin.Unit {
	unit := origin.Unit{
		Compiler: c.compiler.Words(), Args: c.command.Alone(v.source),
		Dir: v.Record.Inputs.Dir, Source: v.source.Path, Named: c.policies, Record: *v.Record,
	}
	if v.source.Path == "-" {
		unit.Stdin = c.stdin
	}
	return unit
}
