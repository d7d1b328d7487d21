package audit_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"flowcc/headers"
	"flowcc/rewrite"
	"flowcc/rewrite/internal/front/sample"
)

// declared starts a file as sample.Whole does, but nothing is inferred in it.
var declared = strings.Replace(sample.Whole, "enable_all(program)", "enable_all(body)", 1)

// factsOf gives the facts of a file, and those of the program that it makes up, if it does.
func factsOf(t *testing.T, text string) (ofUnit, ofFlows rewrite.Facts) {
	t.Helper()
	translation, err := rewrite.Translate(rewrite.Input{
		Text: []byte(text), Name: "a.c", Libc: headers.Libc(), Arithmetic: headers.Arithmetic(), Packs: headers.Packs(), LP64: true,
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range translation.Findings(nil) {
		if f.Code == rewrite.CodeAnnotation {
			t.Fatalf("line %d: %s, in\n%s", f.Pos.Line, f.Message, text)
		}
	}
	ofUnit = translation.Facts()
	if translation.Record() == nil {
		return ofUnit, ofUnit
	}
	program, err := rewrite.CheckProgram([][]byte{translation.Record()})
	if err != nil {
		t.Fatal(err)
	}
	return ofUnit, program.Facts
}

// expect compares some facts, in any order, with the wanted lines.
func expect[T any](t *testing.T, facts []T, spell func(T) string, want ...string) {
	t.Helper()
	var got []string
	for _, fact := range facts {
		got = append(got, spell(fact))
	}
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

// inBothModes runs a test with declared labels alone, and with the flow graph.
func inBothModes(t *testing.T, text string, test func(*testing.T, rewrite.Facts)) {
	t.Helper()
	for name, start := range map[string]string{"declared": declared, "program": sample.Whole} {
		t.Run(name, func(t *testing.T) {
			_, facts := factsOf(t, start+text)
			test(t, facts)
		})
	}
}

func TestReleasesAreListed(t *testing.T) {
	for directive, want := range map[string]rewrite.Trust{
		`declassify(Key, Pin) "why"`:       {Kind: rewrite.TrustDeclassify, Subject: "f", Names: []string{"Key", "Pin"}, Reason: "why"},
		"declassify(any)":                  {Kind: rewrite.TrustDeclassify, Subject: "f", Names: []string{"any"}},
		"endorse(Safe)":                    {Kind: rewrite.TrustEndorse, Subject: "f", Names: []string{"Safe"}},
		"ignore(flow-timing)":              {Kind: rewrite.TrustIgnore, Subject: "f", Names: []string{"flow-timing"}},
		"ignore_all(flow-secrecy)":         {Kind: rewrite.TrustIgnoreAll, Names: []string{"flow-secrecy"}},
		"reveal_length(Key)":               {Kind: rewrite.TrustRevealLength, Names: []string{"Key"}},
		"reveal_equality(Key)":             {Kind: rewrite.TrustRevealEquality, Names: []string{"Key"}},
		"for(f) disable(implicit, timing)": {Kind: rewrite.TrustDisable, Subject: "f", Names: []string{"implicit", "timing"}},
		"for(f.n) declassify(Key)":         {Kind: rewrite.TrustDeclassify, Subject: "f.n", Names: []string{"Key"}},
		"for(f calls g) declassify(Key)":   {Kind: rewrite.TrustDeclassify, Subject: "f", Callee: "g", Names: []string{"Key"}},
	} {
		facts, _ := factsOf(t, "void g(int); void f(int n) {\n#pragma flowcc "+directive+"\ng(n); }")
		spell := func(r rewrite.Trust) string {
			return fmt.Sprintf("line %d: kind %d of %q calls %q, %v %q", r.Pos.Line, r.Kind, r.Subject, r.Callee, r.Names, r.Reason)
		}
		want.Pos.Line = 2
		expect(t, facts.Trust, spell, spell(want))
	}
}

func TestAFunctionIsTrustedUnlessItsBodyIsChecked(t *testing.T) {
	const body = "#pragma flowcc enable(body)\n"
	for text, checked := range map[string]bool{
		"#pragma param Key:secrecy\nvoid f(char *p);":                       false,
		"#pragma param Key:secrecy\nvoid f(char *p) {}":                     false,
		"#pragma return Key:secrecy\nint f(void) { return 0; }":             false,
		body + "#pragma param Key:secrecy\nvoid f(char *p);":                false,
		body + "#pragma param Key:secrecy\nvoid f(char *p) {}":              true,
		body + "#pragma flowcc ensures(1) Ok:integrity\nvoid f(char *p) {}": false,
		"void f(\n#pragma requires Key:secrecy\nchar *p) {}":                true,
	} {
		facts, _ := factsOf(t, text)
		if len(facts.Trust) != 1 || facts.Trust[0].Kind != rewrite.TrustFunction || facts.Trust[0].Subject != "f" || facts.Trust[0].Checked != checked {
			t.Errorf("%s: got %+v, want Checked %v", text, facts.Trust, checked)
		}
	}
}

func TestMentionsAndTargets(t *testing.T) {
	facts, _ := factsOf(t, `#pragma flowcc for(key) requires Key:secrecy
		#pragma flowcc for(seal) param(1) Key:secrecy
		#pragma flowcc for(f calls seal) declassify(Pin)
		#pragma flowcc for(absent) requires Lost:secrecy
		int key; void seal(int); void f(void) { seal(key); }`)
	roles := map[rewrite.Role]string{rewrite.RoleStarts: "starts", rewrite.RoleAccepts: "accepts", rewrite.RoleReleases: "releases"}
	expect(t, facts.Mentions, func(m rewrite.Mention) string {
		return fmt.Sprintf("%d %s %s %s", m.Pos.Line, m.Subject, roles[m.Role], m.Name)
	},
		"1 key starts Key", "2 seal accepts Key", "3 f releases Pin")
	expect(t, facts.Targets, func(target rewrite.Target) string { return fmt.Sprintf("%s %v", target.Name, target.Matched) },
		"key true", "seal true", "f calls seal true", "absent false")
}

func TestExternals(t *testing.T) {
	facts, _ := factsOf(t, `#pragma requires Key:secrecy
		extern int key;
		#pragma requires Key:secrecy
		static int own;
		extern int used, unused, hidden, parameter, initial; void uncalled(void);
		int *defined = &initial;
		void f(int parameter) { int hidden; extern int inner; undeclared(used, own, hidden, parameter, inner); }`)
	expect(t, facts.Externals, func(e rewrite.External) string {
		return strings.TrimSpace(fmt.Sprintf("%d %s %s", e.Pos.Line, e.Name, e.Annotations))
	},
		"1 key requires Key:secrecy", "6 defined", "6 initial", "7 f", "7 inner", "7 undeclared", "7 used")
}

func TestEqualAnnotationsHaveOneSpelling(t *testing.T) {
	spelling := func(text string) string {
		facts, _ := factsOf(t, text)
		return facts.Externals[0].Annotations
	}
	byNumber := spelling("#pragma param(2) Key:secrecy\nvoid f(int, char *);")
	byName := spelling("#pragma flowcc for(f) param(k) Key:secrecy\nvoid f(int n, char *k);")
	other := spelling("#pragma param(1) Key:secrecy\nvoid f(int, char *);")
	if byNumber != byName || byNumber == other {
		t.Errorf("by number %q, by name %q, of another parameter %q", byNumber, byName, other)
	}
}

func TestOnlyAReleaseThatLetsSomethingPassIsEffective(t *testing.T) {
	inBothModes(t, `#pragma flowcc reveal_length(Key)
		#pragma flowcc reveal_equality(Key)
		void print(long); void f(int n) {
			print(strlen(key));
			#pragma flowcc declassify(Key)
			print(key[0]);
			#pragma flowcc declassify(Key)
			print(n);
			#pragma flowcc ignore(flow-secrecy)
			print(key[1]);
			#pragma flowcc ignore(flow-secrecy)
			print(n);
		}`, func(t *testing.T, facts rewrite.Facts) {
		expect(t, facts.Effective, func(at rewrite.Pos) string { return fmt.Sprint(at.Line) }, "1", "5", "9")
	})
}

func TestALengthThatIsDroppedRevealsNothing(t *testing.T) {
	_, facts := factsOf(t, sample.Whole+"#pragma flowcc reveal_length(Key)\nvoid f(void) { strlen(key); }")
	if len(facts.Effective) > 0 {
		t.Errorf("got %+v", facts.Effective)
	}
}

func spellOutside(o rewrite.Outside) string {
	if o.Refused {
		return fmt.Sprintf("%d %s refuses %v", o.Pos.Line, o.Name, o.Names)
	}
	return fmt.Sprintf("%d %s takes %v", o.Pos.Line, o.Name, o.Names)
}

func TestOutsideCodeThatMeetsASecret(t *testing.T) {
	inBothModes(t, `#pragma param(1) Key:secrecy or plain
		void seal(const char *);
		#pragma param(1) Key:secrecy or plain
		void idle(const char *);
		#pragma param(1) Key:secrecy
		void own(const char *p) {}
		void f(void) {
			seal(key);
			seal(key);
			puts(key);
			idle("plain"); own(key); strlen(key);
		}`, func(t *testing.T, facts rewrite.Facts) {
		expect(t, facts.Outside, spellOutside, "8 seal takes [Key]", "10 puts refuses [Key]")
	})
}

// The errors stand at the calls of the logger, and each tells of one sink.
func TestEachSinkOfASharedFunctionIsListed(t *testing.T) {
	_, facts := factsOf(t, sample.Whole+`void send_off(const char *);
		static void say(const char *text) { puts(text); send_off(text); }
		void f(void) { say("plain"); say(key); }`)
	expect(t, facts.Outside, spellOutside, "2 puts refuses [Key]", "2 send_off refuses [Key]")
}

func TestWhereASecretBegins(t *testing.T) {
	const start = `struct conf { char *text; }; char *ask(void); void hex_decode(char *, const char *), stir(char *, const char *);
		#pragma flowcc for(hex_decode) param(1) Key:secrecy
		#pragma flowcc for(stir) param(1) Key:secrecy
		static void put(char *to, const char *from) { *to = *from; }
		static void clear(char *to, const char *from) { *to = 0; }
		char line[16]; void f(char *arg, struct conf *conf, size_t n) { `
	for statement, want := range map[string][]string{
		"strcpy(key, arg);":                {"arg to key: for(f.arg) requires"},
		"memcpy(key, line, n);":            {"line to key: for(line) requires"},
		"strcpy(key, conf->text);":         {"conf.text to key: for(struct conf.text) requires"},
		"strcpy(key, ask());":              {"ask() to key: for(ask) return"},
		"int c = arg[0] - 48; key[0] = c;": {"arg to key: for(f.arg) requires"},
		"char *to = key; strcpy(to, arg);": {"arg to key: for(f.arg) requires"},
		"hex_decode(key, arg);":            {"arg to key: for(f.arg) requires"},
		"put(key, arg);":                   {"arg to key: for(f.arg) requires"},
		"clear(key, arg);":                 nil,
		"stir(key, arg);":                  nil,
		`strcpy(key, "literal");`:          nil,
		"memset(key, 0, n);":               nil,
		"key[0] = key[1];":                 nil,
		"key[0] = strlen(arg);":            nil,
		"strcpy(line, arg);":               nil,
	} {
		t.Run(statement, func(t *testing.T) {
			_, facts := factsOf(t, sample.Whole+start+statement+" }")
			expect(t, facts.Entrances, func(e rewrite.Entrance) string {
				line := strings.TrimSuffix(strings.TrimPrefix(e.Line, "#pragma flowcc "), " Key:secrecy")
				return e.Source + " to " + e.Secret + ": " + line
			}, want...)
		})
	}
}

func TestWhereUntrustedInputIsLost(t *testing.T) {
	ofUnit, ofFlows := factsOf(t, sample.Whole+`#pragma flowcc for(receive) return Net:untrusted
		#pragma flowcc for(trim) flow(1 -> return)
		char *receive(void), *trim(char *); void parse(const char *);
		static void own(const char *text) {}
		void f(void) {
			char *text = receive();
			parse(text);
			parse("plain"); trim(text); own(text); strlen(text);
		}`)
	expect(t, ofFlows.Unfollowed, spellOutside, "7 parse takes [Net]")
	if !ofUnit.Sources {
		t.Error("the unit is said to name no source")
	}
}

func TestStoresInOutsideMemory(t *testing.T) {
	_, facts := factsOf(t, sample.Whole+`#pragma flowcc for(own_block) allocator
		char *reserve(int), *own_block(int); void next_slot(char **);
		static void put(char *to, const char *text) { strcpy(to, text); }
		void f(void) {
			char *room = reserve(16), *slot;
			next_slot(&slot);
			put(room, "plain"); put(malloc(16), key); put(own_block(16), key);
			put(room, key);
			slot[0] = key[0];
		}`)
	expect(t, facts.Stores, spellOutside, "8 reserve takes [Key]", "9 next_slot takes [Key]")
}
