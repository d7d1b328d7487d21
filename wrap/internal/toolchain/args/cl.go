package args

// This file reads the command lines of clang-cl. They are read only for what they
// compile and make. For all else the driver is asked what it hands to its front
// end, and flowcc's passes get that in gcc's spelling.

import (
	"os"
	"slices"
	"strings"

	"flowcc/wrap/internal/system/files"
)

// ParseCL is Parse for a driver that starts in clang-cl's mode.
func ParseCL(argv []string, dir string) *Command { return parseAs(argv, dir, true) }

// IsCL says whether the command is in clang-cl's spelling.
func (c *Command) IsCL() bool { return c.cl }

// readMode notes the driver's mode, of which the last counts.
func (c *Command) readMode() {
	for _, word := range c.Words {
		if mode, ok := strings.CutPrefix(word, "--driver-mode="); ok {
			c.cl = mode == "cl"
		}
	}
}

func (c *Command) readCLWords() {
	c.end = len(c.Words)
	language := ""
	for _, word := range c.Words { // these hold for the inputs before them too
		switch c.clOption(word) {
		case "TC":
			language = string(C)
		case "TP":
			language = "c++"
		}
	}
	for i := 0; i < len(c.Words); i++ {
		switch name := c.clOption(c.Words[i]); {
		case name == "" || i > c.end:
			c.addInput(i, language)
		case c.Words[i] == "--":
			c.end = i
		case name == "link":
			c.end = i
			return
		default:
			i += c.readCLOption(name, i)
		}
	}
}

// clOption gives a word without its "-" or "/", or nothing if it is an input.
func (c *Command) clOption(word string) string {
	if len(word) < 2 || word[0] != '-' && word[0] != '/' {
		return ""
	}
	if info, err := os.Stat(files.Join(c.dir, word)); word[0] == '/' && err == nil && info.Mode().IsRegular() {
		return ""
	}
	return word[1:]
}

// readCLOption reads the option at index i, and says how many more words it takes.
func (c *Command) readCLOption(name string, i int) (count int) {
	const separate = "D U I FI imsvc external:I o Tc Tp Fo: Fe: Fi: Fp: Xclang mllvm target x winsysroot vctoolsdir " +
		"vctoolsversion winsdkdir winsdkversion diasdkdir resource-dir -config vfsoverlay"
	if slices.Contains(strings.Fields(separate), name) && i+1 < len(c.Words) {
		name, count = name+c.Words[i+1], 1
	}
	opt := option{words: c.Words[i : i+1+count]}
	switch {
	case name == "c":
		opt.effect = stopsAtObject
	case name == "Zs":
		opt.effect = stopsAtSyntax
	case slices.Contains([]string{"E", "EP", "P", "###", "?", "help", "-version"}, name):
		opt.effect = compilesNothing
	case strings.HasPrefix(name, "Fo") && !strings.HasSuffix(name, "/"):
		opt.effect, opt.value = namesOutput, strings.TrimPrefix(name[len("Fo"):], ":")
	case strings.HasPrefix(name, "Tc") || strings.HasPrefix(name, "Tp"):
		c.inputs++
		if name[1] == 'c' {
			c.Sources = append(c.Sources, Source{Path: name[len("Tc"):], Language: C, Declared: true, index: i + count})
		}
	}
	c.options = append(c.options, opt)
	return count
}

// FromDryRun gives a command in gcc's spelling that reads source as clang-cl does.
// jobs is what clang-cl has printed for -###. It fails if no job is for the source.
func FromDryRun(jobs []byte, source Source, dir string) (*Command, bool) {
	for line := range strings.Lines(string(jobs)) {
		words := SplitResponse([]byte(line))
		if len(words) > 2 && words[1] == "-cc1" && words[len(words)-1] == source.Path {
			argv := slices.Concat([]string{"--driver-mode=gcc", "-nostdinc"}, fromFrontEnd(words[2:len(words)-1]))
			return Parse(append(argv, "-c", "-x", string(source.Language), source.operand()), dir), true
		}
	}
	return nil, false
}

// fromFrontEnd picks the front end's options that decide the text and its types.
func fromFrontEnd(words []string) []string {
	const joined = "-D -U -I -O -std= -fms-extensions -fms-compatibility -fno-signed-char -fpack-struct= -fopenmp -ffast-math " +
		"-fblocks -fdefer-ts -fsanitize= -ftrigraphs -fno-builtin -ffreestanding -fms-volatile -fgnuc-version= -undef"
	var options []string
	for i := 0; i < len(words); i++ {
		word, value := words[i], words[min(i+1, len(words)-1)]
		switch word {
		case "-triple":
			options = append(options, "--target="+value)
		case "-internal-isystem", "-internal-externc-isystem":
			options = append(options, "-isystem", value)
		case "-D", "-U", "-I", "-include", "-imacros", "-isystem", "-iquote", "-idirafter", "-ivfsoverlay":
			options = append(options, word, value)
		case "-target-cpu", "-target-feature":
			options = append(options, "-Xclang", word, "-Xclang", value)
		default:
			if slices.ContainsFunc(strings.Fields(joined), func(name string) bool { return strings.HasPrefix(word, name) }) {
				options = append(options, "-Xclang", word)
			}
			continue
		}
		i++
	}
	return options
}
