package compdb

// This file tests databases as tools write them and as people spoil them.

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
)

func entryFor(file string) string {
	return fmt.Sprintf(`{"directory": "/p", "file": "%s", "arguments": ["cc", "%[1]s"]}`, file)
}

// outline gives the file of each good entry, and the error of each bad one and of the whole.
func outline(text string) string {
	entries, err := parse([]byte(text), "/base")
	var parts []string
	for _, e := range entries {
		if e.Err != nil {
			parts = append(parts, fmt.Sprintf("%d: %v", e.Number, e.Err))
		} else {
			parts = append(parts, e.File)
		}
	}
	if err != nil {
		parts = append(parts, "all: "+err.Error())
	}
	return strings.Join(parts, " | ")
}

func TestBadEntriesLeaveTheOthers(t *testing.T) {
	a, b := entryFor("a.c"), entryFor("b.c")
	between := func(bad string) string { return "[" + a + ",\n" + bad + ",\n" + b + "]" }
	for text, want := range map[string]string{
		"":                      "all: it is empty",
		" []":                   "all: it has no entries; after a full build Bear sees nothing to record, so clean first",
		a:                       "all: malformed JSON on line 1: expected '[', since a database is a list of entries",
		"[" + a + ",\n]":        "a.c | all: malformed JSON on line 2: there is a ',' before the closing ']'",
		"[" + a + b + "]":       "a.c | b.c | all: malformed JSON on line 1: expected ',' between two entries",
		"[" + a + "]x":          "a.c | all: malformed JSON on line 1: there is text after the closing ']'",
		"[" + a + ",":           "a.c | all: malformed JSON on line 1: the text ends before the closing ']'",
		"[" + a + ",\n" + b[:9]: "a.c | 2: malformed JSON on line 2: the text ends inside the entry",

		between(`null`):                            "a.c | 2: the entry is not a JSON object | b.c",
		between(`{}`):                              `a.c | 2: the entry has no "file" | b.c`,
		between(`{"file": 1}`):                     `a.c | 2: "file" is not a string | b.c`,
		between(`{"arguments": ["cc", 1]}`):        `a.c | 2: "arguments" is not a list of strings | b.c`,
		between(`{"file": "x", "command": "cc"}`):  `a.c | 2: the entry has no "directory" | b.c`,
		between(`{"file": "x", "directory": "/"}`): `a.c | 2: the entry has neither "arguments" nor "command" | b.c`,
		between(`{"file" "x"}`):                    `a.c | 2: malformed JSON on line 2: invalid character '"' after object key | b.c`,
		between(`{"file": "x"`):                    `a.c | 2: malformed JSON on line 3: invalid character '{' looking for beginning of object key string | b.c`,
		`[{"file": "x},` + b + "]":                 `1: malformed JSON on line 1: invalid character 'd' after object key:value pair | b.c`,
	} {
		if got := outline(text); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestEncodings(t *testing.T) {
	const name = "é日😀.c"
	text := "[\r\n" + entryFor(name) + "\r\n]\r\n"
	for _, marked := range []string{text, "\uFEFF" + text} {
		for _, saved := range []string{marked, inUTF16(marked, binary.LittleEndian), inUTF16(marked, binary.BigEndian)} {
			if got := outline(saved); got != name {
				t.Errorf("%q gives %s", saved, got)
			}
		}
	}
}

func TestBytesThatAreNotUTF8Survive(t *testing.T) {
	entries, err := parse([]byte("[{\"directory\": \"d\xe9\", \"file\": \"\xe8.c\", \"command\": \"cc '\xe8.c'\"}]"), "/base")
	if err != nil || entries[0].Dir != "/base/d\xe9" || entries[0].File != "\xe8.c" || entries[0].Argv[1] != "\xe8.c" {
		t.Errorf("got %#v, %v", entries, err)
	}
}

func TestCommandIsSplitAsTheShellDoes(t *testing.T) {
	for _, words := range []string{
		`a "b c" 'd  e' f\ g "" ''`,
		`-DA=\"x\" "-DB=\"x y\"" '-DC="x"' -DD="\\"`,
		`-DNL="\"\n\"" -DTAB='"\t"' dir\name\tail "C:\temp\x"`,
		`"\$HOME" '$HOME' \$HOME a#b "é \日" \é`,
		"a \\\n b \"c\\\nd\" \"\\`\"",
	} {
		out, err := exec.Command("sh", "-c", `printf '%s\0' `+words).Output()
		if err != nil {
			t.Fatal(err)
		}
		want := strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00")
		if got, _, err := splitCommand(words, "/"); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s\n got %q, %v\nwant %q", words, got, err, want)
		}
	}
}

func TestCommandBeyondOneProgram(t *testing.T) {
	for command, want := range map[string]string{
		`cc -DF(x)=x $(rm x) $HOME #`:                 `/p ["cc" "-DF(x)=x" "$(rm" "x)" "$HOME" "#"] <nil>`,
		`cc "a\$$b.c"`:                                `/p ["cc" "a$b.c"] <nil>`,
		`A=1 B="x y" cc a.c 2>&1 | tee log`:           `/p ["cc" "a.c"] <nil>`,
		`cd "é d" && cd e; cc a.c && true`:            `/p/é d/e ["cc" "a.c"] <nil>`,
		`cc -DA=1|2 -DB=x<<1 -DC=&y -DD=a>b; '|' a.c`: `/p ["cc" "-DA=1|2" "-DB=x<<1" "-DC=&y" "-DD=a>b;" "|" "a.c"] <nil>`,
		`cd R&D&&cc >log -DA 2> err </dev/null a.c`:   `/p/R&D ["cc" "-DA" "a.c"] <nil>`,
		`cd`:      `/p ["cd"] <nil>`,
		`cc "a.c`: `/p [] "command" has a quote that is not closed, or ends in a backslash`,
		`; cc`:    `/p [] "command" names no program`,
	} {
		argv, dir, err := splitCommand(command, "/p")
		if got := fmt.Sprintf("%s %q %v", dir, argv, err); got != want {
			t.Errorf("%s\n got %s\nwant %s", command, got, want)
		}
	}
}

func TestOddFilesDoNotHang(t *testing.T) {
	fifo := filepath.Join(t.TempDir(), Name)
	if err := syscall.Mkfifo(fifo, 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		fifo: "it is empty", "/dev/zero": "it is not a regular file", os.TempDir(): "it is not a regular file", fifo + "x": "no such file or directory",
	} {
		if _, err := Load(path); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
}

// FuzzParse holds the reader against encoding/json: it complains of exactly the
// text that is not a JSON array, and loses no entry of one that is.
func FuzzParse(f *testing.F) {
	f.Add("[" + entryFor("a.c") + `, {"directory": "d", "file": "b.c", "command": "cd x && A=1 cc \"b\\n.c\" 2>&1"}]`)
	f.Add(`[{"file": "x, {"file": 1}, null,]`)
	f.Add(inUTF16("\uFEFF[1]", binary.BigEndian))
	f.Fuzz(func(t *testing.T, text string) {
		entries, err := parse([]byte(text), "/base")
		complained := err != nil
		for _, e := range entries {
			complained = complained || e.Err != nil
			if e.Err == nil && (len(e.Argv) == 0 || e.File == "" || !filepath.IsAbs(e.Dir)) {
				t.Errorf("incomplete entry %+v", e)
			}
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\x00\uFEFF") {
			return
		}
		var elements []json.RawMessage
		if valid := json.Unmarshal([]byte(text), &elements) == nil; valid && len(elements) != len(entries) || !valid && !complained {
			t.Errorf("valid is %v, and got %d entries of %d, %v", valid, len(entries), len(elements), err)
		}
	})
}
