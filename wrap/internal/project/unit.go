package project

// This file takes one unit through the pipeline.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/project/codegen"
	"flowcc/wrap/internal/system/files"
	"flowcc/wrap/internal/toolchain/args"
	"flowcc/wrap/internal/toolchain/compdb"
	"flowcc/wrap/internal/toolchain/compiler"
	"flowcc/wrap/internal/unit/pipeline"
)

// Unit is one source with one set of options.
type Unit struct {
	// Name is the source as the user would write it, and Path is its real path.
	Name, Path string
	// Database and Entry say where the command is from, if from a database.
	Database string
	Entry    int

	// dir is empty for the working directory.
	dir     string
	cc      []string
	command *args.Command
	source  args.Source
	stdin   []byte
}

// unitID tells the units of a run apart.
type unitID struct {
	command *args.Command
	source  string
}

func (u Unit) id() unitID { return unitID{u.command, u.source.Path} }

// isFile reports whether a word of the command names the unit's source, which
// its entry calls file.
func (u Unit) isFile(word, file string) bool {
	return filepath.Base(word) == filepath.Base(file) && files.Real(files.Join(u.dir, word)) == u.Path
}

// stale says what has become of a unit's directory or source.
func (u Unit) stale() error {
	if u.dir != "" {
		if info, err := os.Stat(u.dir); err != nil || !info.IsDir() {
			return fmt.Errorf("the directory '%s' does not exist; make the database again", u.dir)
		}
	}
	if u.Path == "" {
		return nil
	}
	err := checkFile(u.Path)
	if errors.Is(err, errNoFile) && u.Database != "" {
		return fmt.Errorf("%w; build it if it is generated, or else make the database again", err)
	}
	return err
}

var errNoFile = errors.New("the file does not exist")

// checkFile refuses a pipe too, since a source is read more than once.
func checkFile(path string) error {
	info, err := os.Stat(path)
	pathErr, failed := errors.AsType[*fs.PathError](err)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return errNoFile
	case failed:
		return pathErr.Err
	case info.IsDir():
		return errors.New("it is a directory; name the one that holds " + compdb.Name + " with -p")
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	}
	return files.CheckC(path)
}

func (u Unit) problem(cause error) Problem {
	return Problem{File: u.Name, Path: u.Path, Database: u.Database, Entry: u.Entry, Cause: cause.Error()}
}

// findCompiler prefers the compiler that the command was written for. FLOWCC_CC
// stands in if that is flowcc itself, or is not on this machine.
func (u Unit) findCompiler(configured []string) (*compiler.Compiler, error) {
	if len(u.cc) > 0 {
		if found, err := compiler.Find(u.cc, u.dir); err == nil || len(configured) == 0 {
			return found, err
		}
	}
	return compiler.Find(configured, "")
}

// Report is what the pipeline found in a unit.
type Report struct {
	pipeline.Result
	Unit Unit
	// Places resolves the unit's positions. It stays small.
	Places Places
	// foreign says that the compiler takes the source for C++.
	foreign bool
	command codegen.Command
}

// analyse gives facts for a unit that is annotated. With all it gives them for any, and does not ask whether the source is valid.
func (r *Run) analyse(ctx context.Context, u Unit, all bool) Report {
	report := Report{Unit: u}
	report.Err = u.stale()
	if report.Err != nil {
		return report
	}
	cc, err := u.findCompiler(r.options.CC)
	report.Err = err
	if err != nil {
		return report
	}
	report.foreign = !cc.TakesForC(u.source)
	report.Result = pipeline.Check(ctx, pipeline.Request{
		Compiler: cc, Command: u.command, Source: u.source, Dir: u.dir, Stdin: u.stdin,
		Policies: r.policies, Keep: r.options.Keep, Cache: r.options.Cache, Shared: r.shared, Log: r.options.Log,
		NoCompileFollows: true, Validate: !all, Facts: all, FactsIfAnnotated: true, Deferred: true, ProjectFile: r.projectFileFor(u),
	})
	command := u.command.After(cc.Options)
	report.command = codegen.Command{Compiler: cc.Words(), Options: command.ToGenerate(), Dir: u.dir}
	unit := diag.Unit{Dir: u.dir, Args: command.Words, Text: report.Text, Stdin: u.stdin}
	report.Places, report.Text = r.names.Places(unit.Outline()), nil
	return report
}

// problem says why a unit could not be checked, if it could not.
func (r Report) problem() (Problem, bool) {
	cause := r.Err
	switch r.Outcome {
	case pipeline.Checked, pipeline.Unannotated:
		return Problem{}, false
	case pipeline.Invalid:
		cause = errors.New("the compiler refuses it")
	}
	problem := r.Unit.problem(cause)
	problem.CompilerOutput = string(r.Diagnostics)
	return problem, true
}
