package rewrite

import (
	"bytes"
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"flowcc/headers"
)

// codeUnderPolicy names syscall's SYS_getrandom by its number, which is that of x86-64 or else of most other machines.
const codeUnderPolicy = `# 1 "/usr/include/libc.h" 1 3
long syscall(long, ...);
int puts(const char *);
# 1 "a.c" 2
#pragma flowcc reveal_length(Key) "its own"
struct login { char name[8], word[8]; };
char key[16];
void log_in(struct login *l) { puts(l->word); __builtin_memcpy(l->name, key, 8); syscall(318, key, 16, 0); syscall(278, key, 16, 0); }
`

var linesOfPolicy = []string{
	"for(key) requires Key:secrecy", "for(struct login.word) requires Word:secrecy", `for(log_in calls puts) declassify(Word) "why"`,
	"for(memcpy) param(2) any", "for(SYS_getrandom) fills(2) Key:secrecy", "for(log_*.l) declassify(Key)", "use(zlib)", "enable_all(timing)",
	"for(log) param(1) any", "for(other.pin) requires Pin:secrecy", "for(struct other.pin) requires Key:secrecy", "for(other) return Key:secrecy",
	`for(other calls f, g) declassify(Key) "why"`, `for(other calls f) declassify(Key) "why"`, `for(other reads table) declassify(Key) "why"`,
	"for(vet) ensures(1) Vetted:integrity", "for(fetch) return Peer:untrusted", "for(other) nonsense",
	`reveal_length(Key) "why"`, `reveal_length(Word) "why"`, `reveal_equality(Late) "why"`,
}

func withPolicy(lines []string, code string) Input {
	var text strings.Builder
	text.WriteString("# 1 \"policy.h\" 1\n")
	for _, line := range lines {
		if line != "" {
			text.WriteString("#pragma flowcc " + line)
		}
		text.WriteString("\n")
	}
	return Input{
		Text: []byte(text.String() + code), Name: "a.c", LP64: true, Deferred: true,
		Libc: headers.Libc(), Arithmetic: headers.Arithmetic(), Packs: headers.Packs(),
	}
}

// editedLines adds, removes or swaps a few. It leaves the option program on.
func editedLines(r *rand.Rand, lines []string) []string {
	lines = slices.Clone(lines)
	for range 1 + r.IntN(2) {
		switch at, other := r.IntN(len(lines)), r.IntN(len(lines)); r.IntN(6) {
		case 0:
			lines[at], lines[other] = lines[other], lines[at]
		case 1, 2:
			if lines[at] != "enable_all(program)" {
				lines = slices.Delete(lines, at, at+1)
			}
		case 3:
			lines = slices.Insert(lines, at, "")
		default:
			lines = slices.Insert(lines, at, linesOfPolicy[r.IntN(len(linesOfPolicy))])
		}
	}
	return lines
}

// spelt leaves out the order of what is trusted, which no reader keeps.
func spelt(facts Facts) string {
	slices.SortStableFunc(facts.Trust, func(a, b Trust) int { return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return fmt.Sprintf("%+v", facts)
}

func TestAnEditedRecordIsThatOfTheEditedPolicy(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	applied, refused := 0, 0
	for range 300 {
		before := editedLines(r, editedLines(r, editedLines(r, []string{"enable_all(program)"})))
		after := editedLines(r, before)
		was, err := Translate(withPolicy(before, codeUnderPolicy))
		if err != nil {
			t.Fatal(err)
		}
		edit := NewPolicyEdit(withPolicy(before, ""), withPolicy(after, ""))
		if edit == nil || len(was.Findings(nil)) > 0 {
			continue
		}
		input, facts := withPolicy(after, codeUnderPolicy), was.Facts()
		record := edit.Apply(was.Record(), &facts, input.Text)
		if record == nil {
			refused++
			continue
		}
		applied++
		now, err := Translate(input)
		if err != nil || len(now.Findings(nil)) > 0 || !bytes.Equal(record, now.Record()) || spelt(facts) != spelt(now.Facts()) {
			t.Fatalf("from %q to %q: %v, equal records: %t\n%s\n%s", before, after, err, bytes.Equal(record, now.Record()), spelt(facts), spelt(now.Facts()))
		}
	}
	if applied < 50 || refused < 10 {
		t.Errorf("%d edits were applied, and %d left to the parser", applied, refused)
	}
}

func TestWhichTextMayNameATarget(t *testing.T) {
	for text, want := range map[string]bool{
		"key": true, "a->key[0]": true, "monkey; key;": true, "__builtin_key(": true, "__key_chk(": true, "#pragma weak key": true,
		"": false, "monkey": false, "get_key_size": false, "key2": false, "int a;\n#pragma flowcc for(key) requires Key:secrecy\n": false,
	} {
		if got := mayName([]byte(text), "key"); got != want {
			t.Errorf("%q: got %t", text, got)
		}
	}
}
