package wrap

// This file leaves for a later link what it must know of the objects that a compile makes.

import (
	"bytes"
	"io"
	"os"
	"slices"

	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/linker"
	"flowcc/wrap/internal/unit/origin"
	"flowcc/wrap/internal/unit/pipeline"
)

// awaited is a file of the program that the real compile is about to write.
type awaited struct {
	path    string
	before  os.FileInfo
	product origin.Product
}

func await(path string, product origin.Product) awaited {
	before, _ := os.Stat(path)
	return awaited{path, before, product}
}

// recordObjects notes the objects that are outside the program at once. The others
// are known by their contents, and so are recorded once the compiler has run.
func (c *call) recordObjects(passed []verdict) {
	dir, err := os.Getwd()
	if err != nil || !c.command.MakesObjects() {
		return
	}
	outputs := c.noteOtherLanguages(dir)
	for _, v := range passed {
		switch output := c.command.Product(v.source); {
		case v.Record != nil && c.command.PipesAssembly():
			c.recordPiped(origin.Product{Units: []origin.Unit{c.unitOf(v)}, Told: v.told})
			return
		case output == "" || v.source.Language == args.Header || v.Outcome == pipeline.Failed:
		case v.Record == nil:
			unit := c.unitOf(v)
			unit.Stdin = nil
			origin.NotePlain(c.cache, v.source.Path, origin.Plain{Output: files.Join(dir, output), Unit: unit})
		default:
			outputs = append(outputs, await(output, origin.Product{Units: []origin.Unit{c.unitOf(v)}, Told: v.told}))
		}
	}
	if len(outputs) == 0 {
		return
	}
	c.afterwards = func(status int) {
		for _, output := range outputs {
			// The compiler goes on with the other sources after one that is invalid.
			if status == 0 || isNewer(output.path, output.before) {
				origin.Save(c.cache, output.path, output.product)
			}
		}
	}
}

// recordPiped is for `flowcc -S -o - a.c | flowcc -x assembler -c -`. The
// reader looks for the record at the end of its input, which comes once flowcc has ended.
func (c *call) recordPiped(product origin.Product) {
	var text bytes.Buffer
	c.stdout, c.copiesOutput = io.MultiWriter(c.stdout, &text), true
	c.afterwards = func(status int) {
		if status == 0 {
			origin.SavePiped(c.cache, text.Bytes(), product)
		}
	}
}

// noteOtherLanguages is for the objects that may look like C and are not: that of
// assembly which a C compiler wrote, or of a .c file that is compiled as C++. It
// gives those whose assembly flowcc has compiled from a unit of the program.
func (c *call) noteOtherLanguages(dir string) (outputs []awaited) {
	finder := origin.NewFinder(c.cache)
	for _, input := range c.command.Link().Inputs {
		isC := slices.ContainsFunc(c.command.Sources, func(s args.Source) bool { return s.Path == input.Name })
		output := c.command.Product(args.Source{Path: input.Name})
		if isC || output == "" || !input.MayPassForC() {
			continue
		}
		if product, inProgram := finder.Inherit(linker.Assembly(input)); inProgram {
			outputs = append(outputs, await(output, product))
		} else {
			origin.NotePlain(c.cache, output, origin.Plain{Output: files.Join(dir, output), Foreign: true})
		}
	}
	return outputs
}

// unitOf describes a source, which has a record if it has the option program.
func (c *call) unitOf(v verdict) origin.Unit {
	unit := origin.Unit{
		Compiler: c.compiler.Words(), Args: slices.Concat(c.command.Alone(v.source), c.command.OfEnvironment()),
		Dir: files.Real(files.Absolute("", "")), Source: v.source.Path, Named: c.policies,
	}
	if v.Record != nil {
		unit.Record = *v.Record
	}
	if v.source.Path == "-" {
		unit.Stdin = c.stdin
	}
	return unit
}
