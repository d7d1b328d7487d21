package process

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func shell(script string) Program {
	return Program{Path: "/bin/sh", Argv: []string{"sh", "-c", script}}
}

// bareScript has no #! line, and exits with its argument.
func bareScript(t *testing.T) Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), "script")
	if err := os.WriteFile(path, []byte("exit $1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	return Program{Path: path, Argv: []string{"script", "5"}}
}

func TestRun(t *testing.T) {
	t.Setenv("KEPT", "kept")
	t.Setenv("DROPPED", "dropped")
	withEnv := shell(`printf %s "$KEPT,$DROPPED,$ADDED"`)
	withEnv.Env = []string{"ADDED=added"}
	for name, c := range map[string]struct {
		program  Program
		child    Child
		status   int
		out, err string
	}{
		"status":           {program: shell("printf a; exit 3"), status: 3, out: "a"},
		"input, directory": {program: shell("cat; pwd"), child: Child{Dir: "/", Stdin: strings.NewReader("in ")}, out: "in /\n"},
		"environment":      {program: withEnv, child: Child{Unset: []string{"DROPPED"}}, out: "kept,,added"},
		"more than a pipe": {program: shell("head -c 3000000 /dev/zero"), child: Child{Bulky: true}, out: strings.Repeat("\x00", 3000000)},
		"no #! line":       {program: bareScript(t), status: 5},
		"signal":           {program: shell("kill -KILL $$"), err: "'sh' died by signal 9 (killed)"},
		"missing":          {program: Program{Path: "/no/cc", Argv: []string{"cc"}}, err: "cannot run '/no/cc': no such file or directory"},
	} {
		var out strings.Builder
		c.child.Stdout = &out
		status, err := c.program.Run(t.Context(), c.child)
		message := ""
		if err != nil {
			message = err.Error()
		}
		if status != c.status || out.String() != c.out || message != c.err {
			t.Errorf("%s: got status %d, %d bytes %.40q, error %q", name, status, out.Len(), out.String(), message)
		}
	}
}

func TestOutlive(t *testing.T) {
	for want, program := range map[int]Program{0: shell("true"), 3: shell("exit 3"), 5: bareScript(t)} {
		if status, err := program.Outlive(); status != want || err != nil {
			t.Errorf("%v: got %d, %v", program.Argv, status, err)
		}
	}
}

func pipe(t *testing.T) (reader, writer *os.File) {
	t.Helper()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		reader.Close()
		writer.Close()
	})
	return reader, writer
}

func TestTheEndOfTheContextEndsTheChildsChildren(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	interrupted := errors.New("interrupted")
	reader, writer := pipe(t)
	rest := make(chan []byte)
	go func() {
		_, _ = reader.Read(make([]byte, 1))
		cancel(interrupted)
		text, _ := io.ReadAll(reader)
		rest <- text
	}()
	_, err := shell("(printf a; sleep 30; printf survived) & wait").Run(ctx, Child{Stdout: writer})
	writer.Close()
	if text := <-rest; !errors.Is(err, interrupted) || len(text) > 0 {
		t.Errorf("got %v, and then the output %q", err, text)
	}
}

func TestAwait(t *testing.T) {
	if n, err := Await(t.Context(), func() (int, error) { return 7, io.EOF }); n != 7 || !errors.Is(err, io.EOF) {
		t.Errorf("work that ends: got %d, %v", n, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Await(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 7, nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("work that goes on: got %v", err)
	}
}

func TestDescriptor(t *testing.T) {
	const none = -1
	for path, want := range map[string]int{"-": 0, "/dev/stdin": 0, "/dev/fd/63": 63, "/proc/self/fd/4": 4, "/dev/fd/a.c": none, "4": none} {
		if fd, ok := Descriptor(path); ok != (want != none) || ok && fd != want {
			t.Errorf("%s: got %d, %v", path, fd, ok)
		}
	}
}

func TestAReplayedPipeCanBeReadAgain(t *testing.T) {
	reader, writer := pipe(t)
	if _, err := writer.WriteString("int n;"); err != nil {
		t.Fatal(err)
	}
	writer.Close()
	text, err := Replay(int(reader.Fd()))
	if string(text) != "int n;" || err != nil {
		t.Fatalf("got %q, %v", text, err)
	}
	var again strings.Builder
	_, err = shell(fmt.Sprintf("cat /dev/fd/%d", reader.Fd())).Run(t.Context(), Child{Stdout: &again})
	if again.String() != "int n;" || err != nil {
		t.Errorf("a child reads %q, %v", again.String(), err)
	}
}
