package args

// This file tells which files a command makes, and changes the user's command.

import "slices"

// Output is the value of -o, or empty.
func (c *Command) Output() string {
	if values := c.values(namesOutput); len(values) > 0 {
		return values[len(values)-1]
	}
	return ""
}

// Links says whether the command goes on to the linker.
func (c *Command) Links() bool {
	return !c.has(stopsAtObject) && !c.has(stopsAtAssembly) && !c.has(stopsAtSyntax) && !c.Preprocesses()
}

// Product is the file that the command makes of source, or empty if there is none.
func (c *Command) Product(source Source) string {
	switch output := c.Output(); {
	case c.has(stopsAtSyntax) || output == "-":
		return ""
	case output != "":
		return output
	case source.Language == Header:
		return source.Path + ".gch"
	case c.has(stopsAtAssembly) && slices.Contains(c.Words, "-emit-llvm"):
		return source.Stem() + ".ll"
	case c.has(stopsAtObject) && !c.has(stopsAtAssembly) && slices.Contains(c.Words, "-emit-llvm"):
		return source.Stem() + ".bc"
	case c.has(stopsAtAssembly):
		return source.Stem() + ".s"
	case c.has(stopsAtObject) && c.cl:
		return source.Stem() + ".obj"
	case c.has(stopsAtObject):
		return source.Stem() + ".o"
	}
	return "a.out"
}

// PipesAssembly says whether the command writes assembly to its standard output.
func (c *Command) PipesAssembly() bool {
	return c.has(stopsAtAssembly) && (c.Output() == "-" || c.Output() == "/dev/stdout")
}

// With gives the user's arguments with options added after the user's own.
// Response files stay as they are, unless the options must go inside one.
func (c *Command) With(options ...string) []string {
	tail := c.Words[c.end:]
	if at := len(c.argv) - len(tail); at >= 0 && slices.Equal(c.argv[at:], tail) {
		return slices.Concat(c.argv[:at], options, tail)
	}
	return slices.Concat(c.Words[:c.end], options, tail)
}

// Without gives the command for the inputs other than refused, or nil if they
// have no output of their own.
func (c *Command) Without(refused []Source) *Command {
	if c.Links() || c.Output() != "" || len(refused) == c.inputs || c.cl {
		return nil
	}
	var words []string
	for i, word := range c.Words {
		if !slices.ContainsFunc(refused, func(s Source) bool { return s.index == i }) {
			words = append(words, word)
		}
	}
	return Parse(words, c.dir)
}
