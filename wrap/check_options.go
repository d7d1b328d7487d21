package wrap

// This file reads the command line that "flowcc check", "audit" and "init"
// share, and starts and ends each.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/output/page"
	"flowcc/wrap/internal/output/results"
	"flowcc/wrap/internal/project"
	"flowcc/wrap/internal/system/process"
)

// The exit statuses of check and audit.
const (
	checkClean    = 0
	checkFindings = 1
	checkFailed   = 2
)

// projectFormat is a form of output, by its name for --format.
type projectFormat string

const (
	formatText  projectFormat = "text"
	formatJSON  projectFormat = "json"
	formatSARIF projectFormat = "sarif"
	formatHTML  projectFormat = "html"
	formatDot   projectFormat = "dot"
)

// projectCommand is one call of check, audit or init.
type projectCommand struct {
	name           string
	formats        []projectFormat
	settings       Settings
	stdout, stderr io.Writer

	flags     *pflag.FlagSet
	format    projectFormat
	selection project.Selection
	options   project.Options
	run       *project.Run
	// warnings are those that the command has given, besides the run's own.
	warnings []results.Warning
}

func newProjectCommand(name string, settings Settings, stdout, stderr io.Writer, formats ...projectFormat) *projectCommand {
	c := &projectCommand{
		name: name, formats: formats, settings: settings, stdout: stdout, stderr: stderr,
		flags:   pflag.NewFlagSet(name, pflag.ContinueOnError),
		options: project.Options{CC: settings.CC, Keep: settings.Keep, Cache: settings.cache(), Log: settings.Log},
	}
	c.flags.SetOutput(io.Discard)
	c.flags.SortFlags = false
	c.flags.StringVarP(&c.selection.Database, "database", "p", "", "read compile_commands.json in `DIR` (default: here, else in build)")
	c.flags.IntVarP(&c.options.Jobs, "jobs", "j", runtime.GOMAXPROCS(0), "work on `N` files at a time")
	c.flags.StringArrayVar(&c.options.Policies, "policy", nil, "apply the policy header or pack `FILE`; may be repeated")
	if len(formats) > 0 {
		c.flags.StringVar((*string)(&c.format), "format", string(formatText), "write `FORMAT`: "+c.formatNames())
	}
	return c
}

func (c *projectCommand) formatNames() string {
	var names []string
	for _, format := range c.formats {
		names = append(names, string(format))
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

func (c *projectCommand) parse(argv []string) error {
	if err := c.flags.Parse(argv); err != nil {
		return err
	}
	c.selection.Files = c.flags.Args()
	if dash := c.flags.ArgsLenAtDash(); dash >= 0 {
		c.selection.Files, c.selection.Args = c.flags.Args()[:dash], append([]string{}, c.flags.Args()[dash:]...)
	}
	c.options.Policies = slices.Concat(c.settings.Policy, c.options.Policies)
	switch {
	case len(c.formats) > 0 && !slices.Contains(c.formats, c.format):
		return fmt.Errorf("--format is '%s'; it must be %s", c.format, c.formatNames())
	case c.options.Jobs < 1:
		return fmt.Errorf("-j is %d; it must be 1 or more", c.options.Jobs)
	}
	return nil
}

// execute opens the project, runs work on it, and gives the exit status. work
// says whether it found what should fail a build.
func (c *projectCommand) execute(ctx context.Context, argv []string, work func() (found bool, err error)) int {
	found := false
	err := c.parse(argv)
	switch {
	case errors.Is(err, pflag.ErrHelp):
		_, err = fmt.Fprintf(c.stdout, "Usage: flowcc %s [OPTIONS] [FILE...] [-- GCC-ARGS]\n\n%s", c.name, c.flags.FlagUsages())
	case err != nil:
		err = fmt.Errorf("%w (the compiler's options go after '--'; see 'flowcc %s --help')", err, c.name)
	default:
		if err = c.open(ctx); err == nil {
			found, err = work()
		}
		c.explainInPage(ctx, err)
	}
	switch {
	case ctx.Err() != nil: // The caller names the signal.
		return checkFailed
	case err != nil:
		Complain(c.stderr, err)
		return checkFailed
	case c.run != nil && len(c.run.Problems) > 0:
		return checkFailed
	case found:
		return checkFindings
	}
	return checkClean
}

// explainInPage writes why the work has failed, since an empty file would tell its reader nothing.
func (c *projectCommand) explainInPage(ctx context.Context, failure error) {
	if failure != nil && c.format == formatHTML && ctx.Err() == nil && !errors.Is(failure, errOutput) {
		// The failure itself is reported either way.
		_ = page.WriteFailure(c.stdout, c.settings.Version, c.name == "audit", failure)
	}
}

func (c *projectCommand) open(ctx context.Context) (err error) {
	if slices.Contains(c.flags.Args(), "-") {
		c.selection.Stdin, err = process.Await(ctx, func() ([]byte, error) { return io.ReadAll(os.Stdin) })
		if err != nil {
			return fmt.Errorf("cannot read standard input: %w", err)
		}
	}
	c.run, err = project.Open(ctx, c.selection, c.options, c.stderr)
	if err != nil {
		return err
	}
	for _, path := range c.run.ForeignPolicies() {
		c.warn(results.Warning{Message: projectfile.ForeignWarning(path)})
	}
	return nil
}

// warn tells the user at once, and keeps the warning for the documents.
func (c *projectCommand) warn(warning results.Warning) {
	c.warnings = append(c.warnings, warning)
	if warning.Place.Line == 0 {
		c.run.Say(diag.Warning, warning.Message)
		return
	}
	// If standard error is closed, there is nowhere left to say so.
	_, _ = io.WriteString(c.stderr, diag.StyleOf(c.selection.Args, c.stderr).Line(warning.Place, diag.Warning, warning.Message, warning.Tag))
}

// document gives what JSON and SARIF say about the run.
func (c *projectCommand) document() results.Run {
	run := results.Run{
		Version: c.settings.Version, Root: c.run.Root(), Summary: c.run.Summary(), Coverage: c.run.Coverage(),
		Problems: c.run.Problems, Warnings: c.warnings,
	}
	if warning := c.run.Warning(); warning != "" {
		run.Warnings = append(slices.Clip(run.Warnings), results.Warning{Message: warning})
	}
	return run
}

var errOutput = errors.New("cannot write the output")

func projectOutputError(err error) error {
	if err != nil {
		return fmt.Errorf("%w: %w", errOutput, err)
	}
	return nil
}
