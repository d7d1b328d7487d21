// Package codegen has a unit's own compiler make its code once more, as text, for the option machine.
// The user's object is never touched.
package codegen

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/rs/zerolog"

	"flowcc/rewrite"
	"flowcc/wrap/internal/system/cache"
	"flowcc/wrap/internal/system/memoize"
	"flowcc/wrap/internal/toolchain/compiler"
)

// Command is what decides the code of a unit, besides its text.
type Command struct {
	// Compiler has the words that find it, and Options are those of args.Command.ToGenerate.
	Compiler, Options []string
	Dir               string
}

// Equal says whether two commands make the same code.
func (c Command) Equal(other Command) bool {
	return slices.Equal(c.Compiler, other.Compiler) && slices.Equal(c.Options, other.Options)
}

// Generator runs the compilers of one check.
type Generator struct {
	Cache *cache.Cache
	Log   zerolog.Logger
	// Jobs is how many run at once, or 0 for one on each processor.
	Jobs int

	tools  memoize.Table[cache.Key, tool]
	macros memoize.Table[cache.Key, output]
	failed atomic.Bool
}

// tool is a command whose compiler has been looked for.
type tool struct {
	Command
	cc  *compiler.Compiler
	err error
	// key changes with all that may change its code.
	key cache.Key
}

func (g *Generator) toolOf(command Command) tool {
	return g.tools.Get(cache.KeyOf(command), func() tool {
		t := tool{Command: command}
		t.cc, t.err = compiler.Find(command.Compiler, command.Dir)
		if t.err == nil {
			t.key = cache.KeyOf([][]string{t.cc.Identity(), command.Options})
		}
		return t
	})
}

// Key changes when the code that some commands make may.
func (g *Generator) Key(commands [][]Command) cache.Key {
	keys := make([][]cache.Key, len(commands))
	for i, ofUnit := range commands {
		for _, command := range ofUnit {
			keys[i] = append(keys[i], g.toolOf(command).key)
		}
	}
	return cache.KeyOf(keys)
}

// HasFailed says whether a compiler has not done its work, so that another try may give another result.
func (g *Generator) HasFailed() bool { return g.failed.Load() }

// Compile gives the builds of some listings. The commands are by record.
func (g *Generator) Compile(ctx context.Context, listings []rewrite.Listing, commands [][]Command) [][]rewrite.Build {
	builds := make([][]rewrite.Build, len(listings))
	running := make(chan struct{}, cmp.Or(g.Jobs, runtime.GOMAXPROCS(0)))
	var workers sync.WaitGroup
	for i, listing := range listings {
		running <- struct{}{}
		workers.Go(func() {
			for _, command := range commands[listing.Record] {
				builds[i] = append(builds[i], g.build(ctx, g.toolOf(command), listing.Text))
			}
			<-running
		})
	}
	workers.Wait()
	return builds
}

func (g *Generator) build(ctx context.Context, t tool, text []byte) rewrite.Build {
	key := cache.KeyOf([]cache.Key{t.key, sha256.Sum256(text)})
	if known, isKnown := cache.Load[rewrite.Build](g.Cache, cache.Assembly, key); isKnown && t.err == nil {
		g.Log.Info().Msg("the unit's assembly is in the cache")
		return known
	}
	build, err := g.generate(ctx, t, text)
	if err != nil {
		g.failed.Store(true)
		build.Problem = err.Error()
	} else if g.Cache.Reuses() {
		cache.Save(g.Cache, cache.Assembly, key, build)
	}
	return build
}

func (g *Generator) generate(ctx context.Context, t tool, text []byte) (rewrite.Build, error) {
	if t.err != nil {
		return rewrite.Build{}, t.err
	}
	probed := g.macros.Get(t.key, func() output { return g.run(ctx, t, "ask for the target", []byte{}, "-E", "-dM", "-x", "c") })
	if probed.err != nil {
		return rewrite.Build{}, probed.err
	}
	build := describe(string(probed.text), t.Options)
	if build.Problem != "" {
		return build, nil
	}
	// The lines of the source are all that -g1 adds. Neither it nor the layout of the text changes the code.
	made := g.run(ctx, t, "make the assembly", text, "-S", "-g1", "-w", "-Wno-everything", "-o", "-", "-x", "cpp-output")
	build.Assembly = made.text
	return build, made.err
}

// output is what a pass prints, or why it has failed.
type output struct {
	text []byte
	err  error
}

func (g *Generator) run(ctx context.Context, t tool, name string, input []byte, options ...string) output {
	out, err := t.cc.Run(ctx, compiler.Pass{Name: name, Args: slices.Concat(t.Options, options, []string{"-"}), Dir: t.Dir, Stdin: input, Log: g.Log})
	if err == nil && out.Status != 0 {
		err = fmt.Errorf("the compiler says: %s", strings.TrimSpace(out.Complaint()))
	}
	return output{out.Stdout, err}
}
