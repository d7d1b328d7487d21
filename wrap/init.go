package wrap

// This file is "flowcc init": it writes a project's first policy.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"flowcc/rewrite"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/config/starter"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/project"
	"flowcc/wrap/internal/system/files"
)

// Init runs "flowcc init" with the arguments after that word. It returns 2 if
// it wrote nothing or could not read some source, and otherwise 0.
func Init(ctx context.Context, argv []string, settings Settings, stdout, stderr io.Writer) int {
	c := initialiser{projectCommand: newProjectCommand("init", settings, stdout, stderr), argv: argv}
	c.flags.BoolVar(&c.print, "print", false, "print the policy, and write no file")
	return c.execute(ctx, argv, func() (bool, error) { return false, c.init(ctx) })
}

// initialiser holds the state of one init.
type initialiser struct {
	*projectCommand
	argv  []string
	print bool
	// units are those that were read.
	units []surveyedUnit
}

type surveyedUnit struct {
	path   string
	survey *rewrite.Survey
	places project.Places
}

func (c *initialiser) init(ctx context.Context) error {
	if len(c.run.Units()) == 0 {
		if len(c.selection.Files) == 0 {
			c.run.Say(diag.Remark, starter.DatabaseAdvice())
		}
		return nil
	}
	path := filepath.Join(c.directory(), projectfile.Policy)
	if existing := c.existing(path); existing != "" && !c.print {
		return c.existsError(existing)
	}
	if err := c.run.Read(ctx, "reading", c.visit); err != nil {
		return err
	}
	if len(c.units) == 0 {
		return errors.New("no source could be read, so no policy is written")
	}
	proposal := c.propose(filepath.Dir(path))
	text := starter.Policy(proposal, func(s rewrite.Secret) string { return c.placeOf(s, filepath.Dir(path)) })
	if c.print {
		_, err := c.stdout.Write(text)
		return projectOutputError(err)
	}
	if err := files.Create(path, text); errors.Is(err, fs.ErrExist) {
		return c.existsError(path)
	} else if err != nil {
		return fmt.Errorf("cannot write '%s': %w", c.run.Short(path), err)
	}
	_, err := io.WriteString(c.stdout, c.closingWords(c.run.Short(path), proposal))
	return projectOutputError(err)
}

func (c *initialiser) visit(source project.Source) func() error {
	survey := rewrite.NewSurvey(source.Input)
	return func() error {
		c.units = append(c.units, surveyedUnit{source.Path, survey, source.Places})
		return nil
	}
}

// propose takes the packs from all units. It then drops the tests, unless there
// is nothing else, and takes the secrets from the rest.
func (c *initialiser) propose(dir string) rewrite.Proposal {
	ofUnits := func() rewrite.Proposal {
		var surveys []*rewrite.Survey
		for _, u := range c.units {
			surveys = append(surveys, u.survey)
		}
		return rewrite.Propose(surveys)
	}
	proposal := ofUnits()
	rest := slices.DeleteFunc(slices.Clone(c.units), func(u surveyedUnit) bool {
		relative, err := filepath.Rel(dir, u.path)
		return err == nil && starter.IsTest(relative)
	})
	if len(rest) > 0 && len(rest) < len(c.units) {
		c.units = rest
		own := ofUnits()
		proposal.Secrets, proposal.Allocators = own.Secrets, own.Allocators
	}
	return proposal
}

// directory is the working directory if most sources are under it. From a build
// directory it is the nearest one above, within the checkout, that has them.
func (c *initialiser) directory() string {
	here := files.Real(files.Absolute("", ""))
	top := projectfile.Top(here)
	for dir := here; ; dir = filepath.Dir(dir) {
		outside := slices.DeleteFunc(slices.Clone(c.run.Units()), func(u project.Unit) bool {
			return u.Path == "" || strings.HasPrefix(u.Path, dir+"/")
		})
		if 2*len(outside) <= len(c.run.Units()) {
			return dir
		}
		if dir == top {
			return here
		}
	}
}

// existing gives a project file that the new one would overwrite or hide.
func (c *initialiser) existing(path string) string {
	if _, err := os.Lstat(path); err == nil {
		return path
	}
	return projectfile.Find(projectfile.Policy, filepath.Dir(path)).Path
}

func (c *initialiser) existsError(path string) error {
	return fmt.Errorf("'%s' exists, and is left as it is; 'flowcc init --print' shows the secrets that it lacks", c.run.Short(path))
}

// placeOf names a secret's declaration from the project file's directory.
func (c *initialiser) placeOf(s rewrite.Secret, dir string) string {
	if s.Pos.File == "" {
		return ""
	}
	place := c.units[s.Unit].places.Resolver()(s.Pos)
	if relative, err := filepath.Rel(dir, place.Path); err == nil {
		place.File = relative
	}
	return fmt.Sprintf("%s:%d", place.File, place.Line)
}

func (c *initialiser) closingWords(path string, proposal rewrite.Proposal) string {
	sure, doubtful := starter.Split(proposal)
	text := fmt.Sprintf("Wrote %s: %s labelled, %d in doubt", diag.Escape(path), project.Count(len(sure), "secret"), len(doubtful))
	if len(proposal.Packs) > 0 {
		text += ", with " + strings.Join(proposal.Packs, " and ")
	}
	text += ".\n"
	if len(c.run.Problems) > 0 {
		text += "It lacks the secrets of the files that could not be read.\n"
	}
	if len(sure) == 0 {
		return text + "Label your secrets there, then run: " + c.checkCommand() + "\n"
	}
	return text + "Read it, then run: " + c.checkCommand() + "\n"
}

// checkCommand is a check of the same inputs, quoted for a shell.
func (c *initialiser) checkCommand() string {
	plain := regexp.MustCompile(`^[\w@%+=:,./-]+$`)
	command := "flowcc check"
	for _, word := range c.argv {
		if !plain.MatchString(word) {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		command += " " + diag.Escape(word)
	}
	return command
}
