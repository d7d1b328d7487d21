package integration

// This file builds and runs the examples, and each of their faulty variants.

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const examplesDir = "../examples"

// TestExamples runs `make check` in each example. Then, for each FAULT_NAME in
// a source, it builds with that macro and expects the errors that are marked.
func TestExamples(t *testing.T) {
	t.Parallel()
	for _, example := range []string{"libsodium", "openssl", "mbedtls", "constant-time", "server", "case-studies", "case-studies/circuit"} {
		t.Run(example, func(t *testing.T) {
			t.Parallel()
			withEachCompiler(t, func(t *testing.T, compiler string) {
				dir := t.TempDir()
				if err := os.CopyFS(dir, os.DirFS(filepath.Join(examplesDir, example))); err != nil {
					t.Fatal(err)
				}
				for _, goal := range []string{"clean", "check"} {
					if out, status := outputIn(t, dir, compiler, "make", "CC=flowcc", "CPPFLAGS=-Werror", goal); status != 0 {
						t.Fatal(out)
					}
				}
				refusesEachFault(t, dir, compiler)
			})
		})
	}
}

func refusesEachFault(t *testing.T, dir, compiler string) {
	t.Helper()
	faults := 0
	for _, source := range sourcesIn(t, dir, "*.c") {
		name := filepath.Base(source)
		remake := []string{"-W", name, name[:len(name)-1] + "o"}
		for fault, want := range marksIn(t, source) {
			faults++
			if strings.HasSuffix(string(want[0]), " flow-input") {
				remake = []string{"-B"} // only the link finds it
			}
			out, status := outputIn(t, dir, compiler, append([]string{"make", "CC=flowcc", "CPPFLAGS=-D" + fault}, remake...)...)
			if status == 0 {
				t.Errorf("%s builds with %s", name, fault)
			}
			wantRefusals(t, out, want)
		}
	}
	if faults == 0 {
		t.Error("no faulty variant")
	}
}

func sourcesIn(t *testing.T, dir, pattern string) []string {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(dir, pattern))
	if err != nil || len(files) == 0 {
		t.Fatalf("no %s in %s: %v", pattern, dir, err)
	}
	return files
}

func textOfFiles(t *testing.T, files ...string) []byte {
	t.Helper()
	var all []byte
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, text...)
	}
	return all
}

// TestExampleAnnotations holds the examples to the counts that their index gives.
func TestExampleAnnotations(t *testing.T) {
	t.Parallel()
	annotation := regexp.MustCompile(`(?m)^#pragma `)
	for example, want := range map[string]int{"libsodium": 5, "openssl": 1, "mbedtls": 3, "constant-time": 10, "value-barrier": 3, "server": 0} {
		text := textOfFiles(t, sourcesIn(t, filepath.Join(examplesDir, example), "*.[ch]")...)
		if got := len(annotation.FindAll(text, -1)); got != want || bytes.Contains(text, []byte("ignore(")) {
			t.Errorf("%s has %d annotations, want %d and no ignore", example, got, want)
		}
	}
}

// TestCaseStudyKinds checks that each study has the kinds of policy that the paper counts for it.
func TestCaseStudyKinds(t *testing.T) {
	t.Parallel()
	const secrecy, integrity, sequence = "secrecy", "integrity", " then "
	for file, want := range map[string][]string{
		"oblivious-bits.c":     {secrecy, integrity},
		"circuit/gates.h":      {secrecy},
		"oblivious-queue.c":    {secrecy, integrity, sequence},
		"multiplexer.c":        {secrecy, integrity},
		"gate-pool.c":          {secrecy, integrity},
		"rsa.c":                {secrecy, integrity},
		"shared-aes.c":         {secrecy, integrity, sequence},
		"oblivious-transfer.c": {secrecy, integrity},
		"asn1-free.c":          {secrecy, sequence},
		"smart-card.c":         {integrity, sequence},
		"sha3.c":               {secrecy, sequence},
	} {
		text := textOfFiles(t, filepath.Join(examplesDir, "case-studies", file))
		for _, kind := range []string{secrecy, integrity, sequence} {
			if has := regexp.MustCompile(`(?m)^#pragma .*` + kind).Match(text); has != slices.Contains(want, kind) {
				t.Errorf("%s: has %q: %t", file, kind, has)
			}
		}
	}
}
