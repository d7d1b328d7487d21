package wrap

// This file ends a compile in which some source did not pass.

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"flowcc/wrap/internal/toolchain/args"
)

// refuse fails the command. Like gcc, it still compiles the other inputs.
func (c *call) refuse(all verdicts) (Ending, error) {
	var sources []args.Source
	for _, v := range slices.Concat(all.refused, all.invalid) {
		sources = append(sources, v.source)
		// An object from an earlier compile would look like this one's. A program
		// from an earlier link stays, as it does after gcc's own errors.
		if !c.command.Links() {
			c.removeProduct(v.source)
		}
	}
	for _, v := range all.invalid {
		c.report.compilerWords(v.Diagnostics)
		c.noteBareAnnotations(v)
	}
	rest := c.command.Without(sources)
	if rest == nil {
		return Ending{Status: 1}, nil
	}
	argv, err := c.realArgs(rest, all.pragmas)
	if err == nil {
		_, err = c.runChild(argv, c.stdout)
	}
	return Ending{Status: 1}, err
}

// letCompilerRefuse runs the user's own command on invalid C, so that the
// diagnostics, the status and the files are exactly the compiler's. It runs as
// a child, since nothing may be left of a source that it compiles after all.
func (c *call) letCompilerRefuse(argv []string, invalid []verdict) (Ending, error) {
	before := make([]os.FileInfo, len(invalid))
	for i, v := range invalid {
		before[i], _ = os.Stat(c.command.Product(v.source))
	}
	status, err := c.runChild(argv, c.stdout)
	for i, v := range invalid {
		if status != 0 && !isNewer(c.command.Product(v.source), before[i]) {
			c.noteBareAnnotations(v)
			continue
		}
		if err == nil {
			c.tell(&v)
		}
		if c.settings.Mode == ModeError {
			c.removeProduct(v.source)
			status = max(status, 1)
		}
	}
	return Ending{Status: status}, err
}

func isNewer(path string, before os.FileInfo) bool {
	now, err := os.Stat(path)
	return err == nil && now.Mode().IsRegular() && (before == nil || !now.ModTime().Equal(before.ModTime()))
}

// removeProduct removes what the command makes of source.
func (c *call) removeProduct(source args.Source) {
	var inputs []string
	for _, other := range c.command.Sources {
		inputs = append(inputs, other.Path)
	}
	c.remove(c.command.Product(source), inputs)
}

// remove removes an output, unless that is a device, or by some slip a source or an input.
func (c *call) remove(path string, inputs []string) {
	product, err := os.Lstat(path)
	if err != nil || !product.Mode().IsRegular() || args.IsSourceName(path) {
		return
	}
	for _, other := range inputs {
		if input, err := os.Stat(other); err == nil && os.SameFile(input, product) {
			return
		}
	}
	if err := os.Remove(path); err != nil {
		c.report.failure(err)
	}
}

// noteBareAnnotations explains each "#requires" that the compiler has refused.
// gcc's message names the directive and clang's does not, so the line is read.
func (c *call) noteBareAnnotations(v verdict) {
	for message := range strings.Lines(string(v.Diagnostics)) {
		place, _, ok := strings.Cut(message, ": error: invalid preprocessing directive")
		if !ok {
			continue
		}
		directive := strings.TrimLeft(c.lineAt(place), "# \t")
		for _, name := range []string{"requires", "param", "return"} {
			if rest, ok := strings.CutPrefix(directive, name); ok && strings.IndexAny(rest, " \t({") == 0 {
				c.report.noteAt(place, fmt.Sprintf("'#%s' is not C; write '#pragma %s'", name, name))
			}
		}
	}
}

// lineAt gives the source line at "file:line:column", or nothing.
func (c *call) lineAt(place string) string {
	parts := strings.Split(place, ":")
	if len(parts) < 3 {
		return ""
	}
	text := c.stdin
	if file := strings.Join(parts[:len(parts)-2], ":"); file != "<stdin>" {
		if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
			return ""
		}
		text, _ = os.ReadFile(file)
	}
	lines := strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n")
	if number, err := strconv.Atoi(parts[len(parts)-2]); err == nil && number >= 1 && number <= len(lines) {
		return lines[number-1]
	}
	return ""
}
