// Package args reads a gcc or clang command line: what it does, which of its
// inputs are C, and which of its options flowcc's own passes need.
package args

import (
	"slices"
	"strings"
)

// Command is a classified command line.
type Command struct {
	// Sources are the C inputs that the command compiles or preprocesses.
	Sources []Source
	// Skip says why there are no Sources.
	Skip string
	// Words is the command line with its response files read.
	Words []string

	argv    []string
	dir     string
	options []option
	// inputs counts the inputs in any language.
	inputs int
	// end is the index in Words up to which an option can be added.
	end int
	// cl says that the words are clang-cl's.
	cl bool
}

// Parse classifies the arguments that follow the compiler's name. Response
// files are read relative to dir, or to the working directory if dir is empty.
func Parse(argv []string, dir string) *Command { return parseAs(argv, dir, false) }

func parseAs(argv []string, dir string, cl bool) *Command {
	c := &Command{argv: argv, dir: dir, Words: expand(argv, dir), cl: cl}
	c.readMode()
	if c.cl {
		c.readCLWords()
	} else {
		c.readWords()
	}
	c.readForwarded()
	if c.has(saysPreprocessed) {
		for i := range c.Sources {
			c.Sources[i].Language = Preprocessed
		}
	}
	c.Skip = c.reasonToSkip()
	if c.Skip != "" {
		c.Sources = nil
	}
	return c
}

// After gives the command with options put before its own.
func (c *Command) After(options []string) *Command {
	if len(options) == 0 {
		return c
	}
	return parseAs(slices.Concat(options, c.argv), c.dir, c.cl)
}

func (c *Command) readWords() {
	c.end = len(c.Words)
	language := ""
	for i := 0; i < len(c.Words); {
		switch word := c.Words[i]; {
		case i > c.end || word == "-" || !strings.HasPrefix(word, "-"):
			c.addInput(i, language)
			i++
		case word == "--":
			c.end = i
			i++
		default:
			opt := readOption(c.Words[i:])
			if opt.incomplete {
				c.end = i
				return
			}
			if opt.effect == namesLanguage {
				language = opt.value
			}
			c.options = append(c.options, opt)
			i += len(opt.words)
		}
	}
}

func (c *Command) addInput(index int, declared string) {
	c.inputs++
	if declared == "none" {
		declared = ""
	}
	path := c.Words[index]
	if language, ok := languageOf(path, declared); ok {
		c.Sources = append(c.Sources, Source{Path: path, Language: language, Declared: declared != "", index: index})
	}
}

// readForwarded adds the options inside -Wp, -Xpreprocessor and -Xclang.
func (c *Command) readForwarded() {
	var preprocessor, frontEnd []string
	for _, opt := range c.options {
		switch opt.effect {
		case forwardsList:
			preprocessor = slices.AppendSeq(preprocessor, strings.SplitSeq(opt.value, ","))
		case forwardsToPreprocessor:
			preprocessor = append(preprocessor, opt.value)
		case forwardsToFrontEnd:
			frontEnd = append(frontEnd, opt.value)
		}
	}
	forwarded := append(readForwarded("-Xpreprocessor", expand(preprocessor, c.dir)), readForwarded("-Xclang", frontEnd)...)
	for _, opt := range forwarded {
		// The driver alone decides which stages run: -Wp,-M still compiles.
		if opt.effect >= stopsAtObject && opt.effect <= namesLanguage {
			opt.effect = none
		}
		c.options = append(c.options, opt)
	}
}

func (c *Command) reasonToSkip() string {
	for _, opt := range c.options {
		if opt.effect == compilesNothing || opt.effect == describes && !c.has(verbose) {
			return opt.words[0] + " compiles no C"
		}
	}
	switch {
	case c.inputs == 0:
		return "there is no input"
	case len(c.Sources) == 0:
		return "no input is C"
	}
	return ""
}

func (c *Command) has(wanted effect) bool {
	return slices.ContainsFunc(c.options, func(opt option) bool { return opt.effect == wanted })
}

// values lists the values of the options that have an effect, in order.
func (c *Command) values(wanted effect) []string {
	var values []string
	for _, opt := range c.options {
		if opt.effect == wanted {
			values = append(values, opt.value)
		}
	}
	return values
}

// Preprocesses says whether the command stops after preprocessing.
func (c *Command) Preprocesses() bool { return c.has(stopsAtPreprocessing) }

// DropsMarkers says whether the command's -E output has no line markers, and
// so is not meant for a C compiler.
func (c *Command) DropsMarkers() bool { return c.has(dropsMarkers) }

// RecordsCommand says whether the command line is to be written into the object.
func (c *Command) RecordsCommand() bool { return c.has(recordsCommand) }
