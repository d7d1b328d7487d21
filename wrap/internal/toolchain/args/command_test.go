package args

import (
	"slices"
	"strings"
	"testing"
)

func parse(line string) *Command { return Parse(strings.Fields(line), "") }

func TestSources(t *testing.T) {
	for line, want := range map[string]string{
		"-c a.c":                           "a.c:c",
		"a.c b.i c.h d.cc e.S f.o -lm":     "a.c:c b.i:cpp-output c.h:c-header",
		"-x c a.txt -xc++ b.c -x none c.c": "a.txt:c c.c:c",
		"a.txt -x c":                       "",
		"--language=c a.txt":               "a.txt:c",
		"-x assembler-with-cpp a.c":        "",
		"-xc -":                            "-:c",
		"-o a.c -MF b.c -include c.c -Xlinker d.c --param e.c -mllvm f.c g.c": "g.c:c",
		"-sectcreate a.c b.c c.c d.c":                                         "d.c:c",
		"-Xarch_arm64 a.c b.c":                                                "b.c:c",
		"-c -- -a.c -o":                                                       "-a.c:c",
		"-c -fpreprocessed a.c":                                               "a.c:cpp-output",
		"-c -M a.c":                                                           "",
		"-E -MM a.c":                                                          "",
		"-c -MD a.c":                                                          "a.c:c",
		"-c -Wp,-M a.c":                                                       "a.c:c",
		"-c -Xlinker -M -Xlinker --help a.c":                                  "a.c:c",
		"-c -D -E a.c":                                                        "a.c:c",
		"--version a.c":                                                       "",
		"--version -v a.c":                                                    "a.c:c",
		"-### a.c":                                                            "",
		"-print-file-name=libc.a a.c":                                         "",
		"-c a.c -o":                                                           "a.c:c",
		"":                                                                    "",
	} {
		command := parse(line)
		var got []string
		for _, source := range command.Sources {
			got = append(got, source.Path+":"+string(source.Language))
		}
		if strings.Join(got, " ") != want || (want == "") != (command.Skip != "") {
			t.Errorf("%q: got %v (%q), want %q", line, got, command.Skip, want)
		}
	}
}

func TestOptionsOfEachPass(t *testing.T) {
	for _, c := range []struct{ line, preprocess, judge string }{
		{"-std=c99 -O2 -m64 -Ia -D X -fnew-thing --odd", "-std=c99 -O2 -m64 -Ia -D X -fnew-thing --odd", "-std=c99 -O2 -m64 -fnew-thing --odd"},
		{"-w -Wno-error -Wfatal-errors -fmax-errors=1 -ferror-limit=1 -fpermissive -fdiagnostics-format=json", "", ""},
		{"-P -Wp,-P -dM -C -g3 -fdirectives-only --directives-only -Xpreprocessor -P -Xclang -dM", "", ""},
		{"-MD -MF d -MTx -Wp,-MD,f --coverage -save-temps=obj -fstack-usage --stack-usage -MJ j -aux-info i -o x", "", ""},
		{"-lm -L d -Wl,-z,now -shared -fuse-ld=gold b.o", "", ""},
		{"-Wp,-DA,-MMD,f,-U,B", "-Xpreprocessor -DA -Xpreprocessor -U -Xpreprocessor B", ""},
		{"-Xclang -include-pch -Xclang p.h.pch -Xclang -include -Xclang p.h", "-Xclang -include -Xclang p.h", ""},
		{"-include-pch p.pch -finput-charset=latin1", "-include-pch p.pch -finput-charset=latin1", ""},
		{"-undef -u main -target arm", "-undef -target arm", "-target arm"},
	} {
		command := parse("-c a.c " + c.line)
		got := strings.Join(command.ToPreprocess(command.Sources[0], false), " ")
		if want := strings.TrimSpace(c.preprocess + " -x c a.c"); got != want {
			t.Errorf("%q preprocesses with %q, want %q", c.line, got, want)
		}
		if got := strings.Join(command.ToJudge(), " "); got != c.judge {
			t.Errorf("%q is judged with %q, want %q", c.line, got, c.judge)
		}
	}
}

func TestSearch(t *testing.T) {
	got := parse("-Ia -isystem b -Wp,-Ic,-DX=1 --include=h.h -imacros m.h -Xclang -include -Xclang x.h a.c").Search()
	if !slices.Equal(got.Directories, []string{"a", "b", "c"}) || !slices.Equal(got.Headers, []string{"h.h", "m.h", "x.h"}) ||
		!slices.Equal(got.Macros, []string{"X=1"}) || got.Moved || got.Hidden != "" {
		t.Errorf("got %+v", got)
	}
	for _, option := range []string{"--sysroot=/x", "-specs=x", "-B x", "-m32", "--target=arm", "-I=/x", "-iprefix x", "--unheard-of"} {
		if !parse(option + " a.c").Search().Moved {
			t.Errorf("%s is taken to leave the system directories alone", option)
		}
	}
}

func TestWithAddsWhereOptionsStillCount(t *testing.T) {
	dir := writeFiles(t, map[string]string{"plain": "-c a.c", "dashes": "-c -- a.c"})
	for line, want := range map[string]string{
		"-c a.c":    "-c a.c NEW",
		"-c -- a.c": "-c NEW -- a.c",
		"a.c -o":    "a.c NEW -o",
		"@plain":    "@plain NEW",
		"@dashes":   "-c NEW -- a.c",
	} {
		if got := strings.Join(Parse(strings.Fields(line), dir).With("NEW"), " "); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestProduct(t *testing.T) {
	for line, want := range map[string]string{
		"-c d/a.x.c": "a.x.o", "-c -S a.c": "a.s", "a.c": "a.out", "-c a.c -ox -o y": "y",
		"d/a.h": "d/a.h.gch", "-fsyntax-only a.c -o x": "", "-S a.c -o -": "",
	} {
		if command := parse(line); command.Product(command.Sources[0]) != want {
			t.Errorf("%q makes %q, want %q", line, command.Product(command.Sources[0]), want)
		}
	}
}

func FuzzCommandLine(f *testing.F) {
	f.Add("-c a.c -o a.o -Wp,-MD,f -Xclang -include -x c - -- -b.c")
	f.Add("-sectcreate a --sysroot=x -Xpreprocessor -D --x -")
	f.Fuzz(func(t *testing.T, line string) {
		argv := strings.Split(strings.ReplaceAll(line, "@", ""), " ")
		command := Parse(argv, "")
		if !slices.Equal(command.With(), argv) {
			t.Fatalf("the command became %q", command.With())
		}
		if after := Parse(command.With("-Wall"), ""); len(after.Sources) != len(command.Sources) || after.Output() != command.Output() {
			t.Fatalf("an added option changed the command: %q", after.Words)
		}
		for _, source := range command.Sources {
			pass := Parse(command.ToValidate(source, false), "")
			if len(pass.Sources) != 1 || pass.inputs != 1 || pass.Output() != "" {
				t.Fatalf("the pass %q has other inputs or an output", pass.Words)
			}
		}
	})
}

func TestWhichWarningsMayRefuseForMacros(t *testing.T) {
	for option, want := range map[string]bool{
		"-Werror": true, "-Werror=undef": true, "-Werror=all": true, "-pedantic-errors": true, "-Wp,-Werror": true,
		"-Wall": false, "-Wno-error": false, "-Werror=format-security": false, "-Werror-implicit-function-declaration": false, "-Derror": false,
	} {
		if got := Parse([]string{option, "-c", "a.c"}, "").MayRefuseForMacros(); got != want {
			t.Errorf("%s: got %v", option, got)
		}
	}
}
