package soundness_test

// This file hands each struct of a library's header to outside code and takes one from there, to see that the check gives an answer.

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// headersToTry gives a header of each library or, in a soak, all of them.
func headersToTry(t *testing.T) []string {
	if os.Getenv("FLOWCC_SOAK") != "1" {
		return []string{"openssl/ssl.h", "sodium.h", "mbedtls/ssl.h", "glib-object.h", "db.h", "uv.h"}
	}
	packages := []string{
		"libssl-dev", "libsodium-dev", "libmbedtls-dev", "libstb-dev", "libxxhash-dev", "uthash-dev", "libcrypt-dev", "libc6-dev",
		"libgnutls28-dev", "libgcrypt20-dev", "libpam0g-dev", "libcurl4-openssl-dev", "zlib1g-dev", "libglib2.0-dev", "libdb5.3-dev", "libuv1-dev",
	}
	files := strings.Fields(output(t, ".", append([]string{"dpkg-query", "--listfiles"}, packages...)...))
	return slices.DeleteFunc(files, func(file string) bool { return !strings.HasSuffix(file, ".h") })
}

func TestLibraryHeaders(t *testing.T) {
	flags := append([]string{"gcc", "-w"}, strings.Fields(output(t, ".", "pkg-config", "--cflags", "gio-unix-2.0"))...)
	for _, header := range headersToTry(t) {
		t.Run(strings.TrimPrefix(header, "/usr/include/"), func(t *testing.T) {
			t.Parallel()
			dir, include := t.ArtifactDir(), "#include <"+header+">\n"
			write(t, dir, "alone.c", include)
			isPart := exec.Command(flags[0], append(flags[1:], "-fsyntax-only", dir+"/alone.c")...).Run() != nil
			if isPart && strings.HasPrefix(header, "/") {
				return // it is only meant to be included by another
			}
			text := include + handOver(structsIn(output(t, dir, append(slices.Clone(flags), "-E", "-P", "alone.c")...)))
			wantOnlyAnswers(t, "a.c", text, check(t, dir, "a.c", text, flags...))
		})
	}
}

// structsIn names the structs and unions that a preprocessed text defines at file scope.
func structsIn(text string) []string {
	var names []string
	tokens := regexp.MustCompile(`"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\w+|\S`).FindAllString(text, -1)
	depth, needsName := 0, false
	isRecord := func(i int) bool { return i >= 0 && (tokens[i] == "struct" || tokens[i] == "union") }
	for i, token := range tokens {
		switch {
		case token == "{" && depth == 0 && isRecord(i-2):
			names = append(names, tokens[i-2]+" "+tokens[i-1])
		case token == "{" && depth == 0:
			needsName = isRecord(i-1) && i > 1 && tokens[i-2] == "typedef"
		case token == "}" && depth == 1 && needsName:
			needsName = false
			if tokens[i+2] == ";" {
				names = append(names, tokens[i+1])
			}
		}
		switch token {
		case "{":
			depth++
		case "}":
			depth--
		}
	}
	return names
}

func handOver(types []string) string {
	var text strings.Builder
	text.WriteString("#pragma flowcc enable_all(program)\n#pragma requires Key:secrecy\nchar probe_key[16];\n")
	for i, name := range types {
		fmt.Fprintf(&text, "%[2]s *probe_outside%[1]d(%[2]s *);\n", i, name)
		fmt.Fprintf(&text, "%[2]s *probe_entry%[1]d(%[2]s *given) { %[2]s own = *given; return probe_outside%[1]d(&own); }\n", i, name)
	}
	return text.String() + "void probe_show(const char *);\nvoid probe_leak(void) { probe_show(probe_key); }\n"
}
