package wrap

// This file is flowcc as the compiler: check each C source, then run the real one.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/process"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/origin"
	"flowcc/wrap/internal/unit/pipeline"
)

// call is one use of flowcc with a compiler's command line.
type call struct {
	ctx      context.Context
	settings Settings
	compiler *compiler.Compiler
	command  *args.Command
	policies pipeline.Policies
	// cache is nil for a command that takes nothing from it.
	cache *cache.Cache
	// stdin is the text of standard input, if the command reads it.
	stdin  []byte
	stdout io.Writer
	// copiesOutput says that stdout keeps a copy, so that the real compiler must write to it.
	copiesOutput bool
	report       *reporter
	// afterwards, if set, is work that needs what the real compiler makes.
	afterwards func(status int)
}

// Compile stands in for the compiler. argv starts with the name that flowcc was
// called by.
func Compile(ctx context.Context, argv []string, settings Settings, stdout, stderr io.Writer) Ending {
	c := &call{ctx: ctx, settings: settings, cache: settings.cache(), stdout: stdout}
	cc, rest := compilerOf(argv, settings)
	err := c.open(cc, rest, stderr)
	var ending Ending
	switch {
	case err != nil:
	case len(c.command.Sources) == 0 && (settings.Mode == ModeOff || !c.command.RunsLinker() && !c.command.MakesObjects()):
		ending = c.become(c.command.With(), c.command.Skip)
	case c.command.Preprocesses():
		ending, err = c.preprocess()
	case settings.Mode == ModeOff:
		ending, err = c.compileUnchecked()
	default:
		ending, err = c.compile()
	}
	return c.close(ending, err)
}

// compilerOf splits off the words that name the real compiler.
func compilerOf(argv []string, settings Settings) (cc, rest []string) {
	if StandsIn(argv[0]) {
		return []string{filepath.Base(argv[0])}, argv[1:]
	}
	cc, rest = compiler.Named(argv[1:])
	if len(cc) == 0 {
		return settings.CC, rest
	}
	// In "flowcc ccache -c a.c", the compiler is still to be named.
	if named, _ := compiler.Split(cc); len(named) == 0 {
		cc = slices.Concat(cc, settings.CC)
	}
	return cc, rest
}

// open finds the compiler and reads the command line, its inputs and the policies.
func (c *call) open(cc, argv []string, stderr io.Writer) (err error) {
	c.report = newReporter(argv, stderr)
	c.compiler, err = compiler.Find(cc, "")
	if err != nil {
		return err
	}
	argv, c.compiler.Options = slices.Concat(c.compiler.Options, argv), nil
	if err := c.replayResponseFiles(argv); err != nil {
		return err
	}
	c.command = compiler.Parse(cc, argv, "")
	c.report = newReporter(c.command.Words, stderr)
	c.command.Sources = slices.DeleteFunc(c.command.Sources, func(source args.Source) bool {
		return !c.compiler.TakesForC(source)
	})
	if err := c.replayOtherLanguages(); err != nil {
		return err
	}
	if len(c.command.Sources) == 0 {
		c.command.Skip = cmp.Or(c.command.Skip, "the compiler takes the inputs for C++")
		return nil
	}
	if err := c.loadPolicies(); err != nil {
		return err
	}
	return c.replayInputs()
}

func (c *call) loadPolicies() (err error) {
	if c.settings.Mode != ModeOff && c.policies.IsEmpty() {
		c.policies, err = pipeline.LoadPolicies(c.settings.Policy)
	}
	return err
}

// close reports err, if there is one, and all that is held back.
func (c *call) close(ending Ending, err error) Ending {
	// The cause of an interruption is told by whoever caught the signal.
	if c.ctx.Err() != nil {
		return Ending{Status: 1}
	}
	if err != nil {
		c.report.failure(err)
		ending = Ending{Status: 1}
	}
	// A warning that could not be shown must not pass for a clean compile.
	if c.report.flush(nil) != nil {
		return Ending{Status: 1}
	}
	return ending
}

func (c *call) request(source args.Source) pipeline.Request {
	return pipeline.Request{
		Compiler: c.compiler, Command: c.command, Source: source, Stdin: c.stdin,
		Policies: c.policies, AlwaysCompiled: c.settings.Mode == ModeWarn, Keep: c.settings.Keep,
		Cache: c.cache, Log: c.settings.Log,
	}
}

// become ends the call by handing it to the real compiler.
func (c *call) become(argv []string, reason string) Ending {
	program := c.compiler.Command(argv)
	c.settings.Log.Info().Strs("command", program.Argv).Str("reason", reason).Msg("run the real compiler")
	return Ending{next: &program, afterwards: c.afterwards}
}

// realArgs gives the arguments of the real compile.
func (c *call) realArgs(command *args.Command, pragmas bool) ([]string, error) {
	if !pragmas {
		return command.With(), nil
	}
	return c.compiler.Quiet(c.ctx, command, c.settings.Log)
}

// amendsEntry says whether clang's -MJ would record options that flowcc has added.
func (c *call) amendsEntry(argv []string) bool {
	return c.command.DatabaseEntry() != "" && len(argv) > len(c.command.With()) && slices.Contains(argv, compiler.QuietPragmas)
}

// annotated says whether any source can reach an annotation of its own.
func (c *call) annotated() bool {
	return slices.ContainsFunc(c.command.Sources, func(source args.Source) bool {
		return pipeline.Annotated(c.ctx, c.request(source))
	})
}

func (c *call) compileUnchecked() (Ending, error) {
	pragmas := slices.ContainsFunc(c.command.Sources, func(source args.Source) bool {
		return pipeline.WarnsOfAnnotation(c.ctx, c.request(source))
	})
	argv, err := c.realArgs(c.command, pragmas)
	if err == nil && c.amendsEntry(argv) {
		status, err := c.runChild(argv, c.stdout)
		return Ending{Status: status}, err
	}
	return c.become(argv, "FLOWCC_MODE is off"), err
}

// verdict is what became of one source's check.
type verdict struct {
	source args.Source
	pipeline.Result
	// told are the findings that have been reported.
	told []origin.Told
}

// verdicts holds a command's sources by what became of them.
type verdicts struct {
	passed, refused, invalid []verdict
	// pragmas says that the real compile may warn of an annotation.
	pragmas bool
}

func (c *call) checkSources() (all verdicts) {
	links := c.command.RunsLinker()
	// A link checks the whole program at once, but for a partial one.
	deferred := links && !c.command.Link().Partial
	for _, source := range c.command.Sources {
		c.warnOfForeignPolicy(source)
		request := c.request(source)
		request.ForLink, request.Deferred = links || c.command.MakesObjects(), deferred
		v := verdict{source: source, Result: pipeline.Check(c.ctx, request)}
		if c.ctx.Err() != nil {
			break
		}
		all.pragmas = all.pragmas || v.Pragmas
		if v.Kept != "" {
			c.report.note(fmt.Sprintf("the translation of '%s' is kept in %s", source.Path, v.Kept))
		}
		switch {
		case v.Outcome == pipeline.Invalid:
			all.invalid = append(all.invalid, v)
		case c.tell(&v) && c.settings.Mode == ModeError:
			all.refused = append(all.refused, v)
		default:
			all.passed = append(all.passed, v)
		}
	}
	return all
}

func (c *call) compile() (Ending, error) {
	all := c.checkSources()
	if c.ctx.Err() != nil {
		return Ending{}, c.ctx.Err()
	}
	c.recordObjects(all.passed)
	if len(all.refused) > 0 {
		return c.refuse(all)
	}
	if len(all.invalid) == 0 && c.command.RunsLinker() {
		if refused, err := c.link(all.passed); refused || err != nil {
			return Ending{Status: 1}, err
		}
	}
	argv, err := c.realArgs(c.command, all.pragmas)
	switch {
	case err != nil:
		return Ending{}, err
	case len(all.invalid) > 0:
		return c.letCompilerRefuse(argv, all.invalid)
	case c.report.isHolding() || c.amendsEntry(argv) || c.copiesOutput:
		status, err := c.runChild(argv, c.stdout)
		return Ending{Status: status}, err
	}
	return c.become(argv, cmp.Or(c.command.Skip, "no source is refused")), nil
}

// tell reports a source's new findings or its failure, and says whether it had any.
func (c *call) tell(v *verdict) bool {
	if v.Err != nil {
		c.report.unchecked(*v, c.settings.Mode)
		return true
	}
	if len(v.Findings) == 0 {
		return false
	}
	fresh := c.newAmong(c.report.resolve(*v, c.stdin))
	c.report.diagnostics(fresh, c.settings.Mode)
	for _, d := range fresh {
		v.told = append(v.told, origin.ToldOf(d))
	}
	return len(fresh) > 0
}

// runChild runs the real compiler as a child, for when flowcc has more to do after it.
func (c *call) runChild(argv []string, stdout io.Writer) (status int, err error) {
	if c.afterwards != nil {
		defer func() {
			if err == nil {
				c.afterwards(status)
			}
		}()
	}
	if c.amendsEntry(argv) {
		defer func() { err = errors.Join(err, compiler.Unrecord(c.command.DatabaseEntry())) }()
	}
	program := c.compiler.Command(argv)
	c.settings.Log.Info().Strs("command", program.Argv).Msg("run the real compiler as a child")
	child := process.Child{Stdin: os.Stdin, Stdout: stdout, Stderr: c.report.out}
	if !c.report.isHolding() {
		return program.Run(c.ctx, child)
	}
	var diagnostics bytes.Buffer
	child.Stderr = &diagnostics
	status, err = program.Run(c.ctx, child)
	return status, errors.Join(err, c.report.flush(diagnostics.Bytes()))
}
