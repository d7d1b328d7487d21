package integration

// This file uses the pages of --format html in a browser, as a reader would.

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"flowcc/integration/internal/harness"
)

var screenshots = flag.String("screenshots", "", "save pictures of the HTML pages in this directory")

// TestPage has one browser for all its parts, since starting it takes longer than they do.
func TestPage(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	for name, part := range map[string]func(pageReader){
		"check": pageReader.check, "keyboard": pageReader.keyboard, "schemes": pageReader.schemes, "audit": pageReader.audit,
		"groups": pageReader.groups, "baseline": pageReader.baseline, "markup": pageReader.markup, "problem": pageReader.problem, "many": pageReader.many,
		"shared": pageReader.shared, "cause": pageReader.cause,
		"lines": pageReader.lines, "two secrets": pageReader.twoSecrets, "words": pageReader.words, "counts": pageReader.counts, "back": pageReader.back,
		"narrow": pageReader.narrow, "input": pageReader.input, "failure": pageReader.failure, "boxes": pageReader.boxes, "releases": pageReader.releases,
	} {
		t.Run(name, func(t *testing.T) {
			b.t = t
			r := pageReader{b, filepath.Join(t.TempDir(), "gateway")}
			if err := os.CopyFS(r.dir, os.DirFS("testdata/page/gateway")); err != nil {
				t.Fatal(err)
			}
			b.prefer("light")
			b.resize(1280)
			part(r)
			r.wantQuiet()
		})
	}
}

// pageReader has a browser, and a copy of a small project.
type pageReader struct {
	*browser
	dir string
}

// show opens the page of a command on all the project's sources.
func (r pageReader) show(status int, words ...string) {
	r.t.Helper()
	for _, source := range sourcesIn(r.t, r.dir, "*.c") {
		words = append(words, filepath.Base(source))
	}
	command := exec.Command(harness.Binary(r.t), append(words, "--format", "html")...)
	command.Dir = r.dir
	page, err := command.Output()
	if command.ProcessState.ExitCode() != status {
		r.t.Fatalf("%v: %v, want status %d", words, err, status)
	}
	r.write("report.html", string(page))
	r.open(filepath.Join(r.dir, "report.html"))
}

func (r pageReader) write(name, text string) {
	if err := os.WriteFile(filepath.Join(r.dir, name), []byte(text), 0o600); err != nil {
		r.t.Fatal(err)
	}
}

// wantQuiet requires that the page has loaded only itself, and that nothing has failed or been blocked.
func (r pageReader) wantQuiet() {
	if requests := r.eventsOf("Network.requestWillBeSent"); len(requests) != 1 {
		r.t.Errorf("want one request, got %v", requests)
	}
	for _, method := range []string{"Runtime.exceptionThrown", "Log.entryAdded"} {
		if events := r.eventsOf(method); len(events) > 0 {
			r.t.Errorf("%s: %v", method, events)
		}
	}
}

func (r pageReader) keep(name string) {
	if *screenshots == "" {
		return
	}
	if err := os.WriteFile(filepath.Join(*screenshots, name+".png"), r.screenshot(), 0o600); err != nil {
		r.t.Fatal(err)
	}
}

const (
	chosenPlace = `texts('[aria-selected=true] .where')`
	focused     = `document.activeElement.id`
)

func (r pageReader) check() {
	r.show(1, "check")
	r.want(`texts('#verdict')`, "4 findings")
	r.want(`texts('svg .start .name').split('|').sort()`, "struct account.password,struct session.key")
	r.want(`texts('svg .accepted .name').split('|').sort()`, "hash_password,seal")
	r.want(`texts('svg .released .name')`, "session_slot")
	r.want(`texts('#detail .pragma code').startsWith('#pragma ')`, "true")

	r.press("/", "d", "u", "m", "p")
	r.want(`texts('#count')`, "1 of 4 findings")
	r.want(`[...new Set(texts('#detail li .where').replace(/:\d+/g, '').split('|'))]`, ".flowcc.h,session.c,gateway.h")
	r.want(`texts('#detail li.error mark')`, "bytes[i]")
	r.press("x")
	r.want(`texts('#list')`, "Nothing matches the filter.")
}

// shared has an error at the call of a logger, and a path that goes on into the logger.
func (r pageReader) shared() {
	r.write("say.c", `#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma requires Pin:secrecy
char pin[8];
static void say(const char *text) { puts(text); }
void greet(void) { say("hello"); }
void blurt(void) { say(pin); }
`)
	r.show(1, "check")
	r.press("/", "b", "l", "u", "r", "t")
	r.want(`texts('#detail li .where')`, "say.c:3|say.c:7|say.c:5")
	r.want(`texts('#detail li.error mark')`, "pin")
}

// cause has six findings behind one store.
func (r pageReader) cause() {
	r.write("queue.c", `#include <stdio.h>
#pragma flowcc enable_all(program)
#pragma requires Pin:secrecy
int pin;
static int queued;
void keep(void) { queued = pin; }
void dump(void) {
`+strings.Repeat("putchar(queued);\n", 6)+"}\n")
	r.show(1, "check")
	const rows = `texts('.row .where').split('|').filter(where => where.startsWith('queue.c')).length`
	r.want(rows, "1")
	r.press("j", "End")
	r.want(`texts('#detail li.error .where, #unfold')`, "List its 6 findings|queue.c:6")
	r.want(`texts('#detail .pragma code')`, `#pragma flowcc for(keep writes queued) declassify(Pin) to(putchar) if_stored "reason"`)
	r.press("Enter", "Tab", " ")
	r.want(rows, "7")
	r.want(`texts('#unfold')`, "Fold its 6 findings")
}

func (r pageReader) groups() {
	r.show(1, "check")
	r.want(`texts('.group span, .subgroup span')`, "Password|3|audit_log|2|printf|1|Key|1|fprintf|1")
	r.want(`texts('svg .leak .name')`, "audit_log|printf|fprintf")

	// A box of the picture filters the list. Before it come the picture's heading and the label.
	r.press("Tab", "Tab", "Tab", "Enter")
	r.want(`texts('.group span, .subgroup span')`, "Password|2|audit_log|2")
	r.want(focused, "list")

	r.show(1, "check")
	r.press("/", "Tab", "Tab", "Tab", "Tab", "ArrowDown")
	r.want(`texts('.group span')`, "audit_log|2|printf|1|fprintf|1")
}

func (r pageReader) keyboard() {
	r.show(1, "check")
	r.want(chosenPlace, "login.c:6 in login")
	r.press("j")
	r.want(`texts('#detail h2') === texts('#row-1 :last-child')`, "true")
	r.press("End", "Enter")
	r.want(chosenPlace, "gateway.h:20 in dump")
	r.want(focused, "detail")
	r.press("Escape", "k", "ArrowUp")
	r.want(`document.activeElement.getAttribute('aria-activedescendant')`, "row-1")

	r.press("/", "Tab", "Tab", "Tab", "Tab")
	r.want(focused, "grouping")
	r.press("End")
	r.want(`texts('.group span')`, "login.c|3|gateway.h|1")
	r.press("j")
	r.want(focused, "list")
}

// schemes holds each text against what lies behind it, by the measure of WCAG 2.
func (r pageReader) schemes() {
	const colours = `
		const light = colour => colour.match(/[\d.]+/g).slice(0, 3).map(v => v / 255)
			.map(v => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
			.reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
		const behind = e => (c => c.endsWith(', 0)') ? behind(e.parentElement) : c)(getComputedStyle(e).backgroundColor);
		const pair = e => e.matches('text') ? [e, e.parentElement.querySelector('rect')].map(e => getComputedStyle(e).fill) :
			[getComputedStyle(e).color, behind(e)];
		const contrast = e => (([a, b]) => Math.max(a / b, b / a))(pair(e).map(light));`
	const faint = `[...document.body.querySelectorAll('*')].filter(e => e.checkVisibility() && e.firstChild?.data?.trim() && contrast(e) < 4.5)`
	r.show(1, "check")
	r.press("j", "End")
	r.want(`(scrollTo(0, 0), scrollY)`, "0")
	for scheme, isLight := range map[string]string{"light": "true", "dark": "false"} {
		r.prefer(scheme)
		r.want(`(() => {`+colours+`return light(behind(document.body)) > 0.5})()`, isLight)
		r.want(`(() => {`+colours+`return `+faint+`.map(e => e.outerHTML)})()`, "")
		r.keep(scheme)
	}
}

func (r pageReader) audit() {
	r.show(0, "audit")
	r.want(`texts('h1')`, "flowcc audit: gateway")
	r.want(`texts('svg .released .name')`, "session_slot")
	r.keep("audit")
	r.press("/", "q", "u", "e", "u", "e")
	r.want(chosenPlace, "session.c:14")
	r.want(`texts('#detail .here').includes('two bits choose the queue')`, "true")
}

func (r pageReader) baseline() {
	r.show(0, "check", "--write-baseline")
	r.want(`texts('#list')`, "No new findings.")
	r.write("new.c", "#include \"gateway.h\"\nvoid show(struct account *a) { puts(a->password); }\n")
	r.show(1, "check")
	r.want(`texts('#verdict')`, "1 new finding, 4 known, 0 gone")
	r.want(`texts('#count')`, "1 of 1 finding")
	r.press("/", "Tab", "Tab", "Tab", "Tab", "Tab", " ")
	r.want(`texts('#count')`, "5 of 5 findings")
}

func (r pageReader) markup() {
	const name, text = "<img src=x>.c", `</script><img src=x onerror=alert(1)> <!-- {{style}} &amp;`
	r.write(name, "#include \"gateway.h\"\nvoid show(struct account *a) {\n// "+text+"\u202e\nputs(a->password);\n}\n")
	r.show(1, "check")
	r.press("/", "<")
	r.want(chosenPlace, name+":4 in show")
	r.want(`texts('#detail').includes(`+quoted(text+"<U+202E>")+`)`, "true")
	r.want(`[document.images.length, document.scripts.length]`, "0,2")
}

func (r pageReader) problem() {
	r.write("login.c", "#include <missing.h>\n")
	r.write("session.c", "int plain;\n")
	r.show(2, "check")
	r.want(`texts('.notice.error').includes('missing.h')`, "true")
	r.want(`getComputedStyle(document.querySelector('.notice pre')).fontFamily.includes('monospace')`, "true")
	r.want(`document.querySelector('#verdict').className`, "error")
}

func (r pageReader) many() {
	for file := range 2 {
		var text strings.Builder
		for i := file * 2498; i < (file+1)*2498; i++ {
			if label := i / 100; i%100 == 0 || text.Len() == 0 {
				fmt.Fprintf(&text, "#pragma requires Key%[1]d:secrecy\nstatic int key%[1]d;\n", label)
			}
			fmt.Fprintf(&text, "void sink%[1]d(int);\nvoid leak%[2]d(void) { sink%[1]d(key%[3]d); }\n", i%7, i, i/100)
		}
		r.write(fmt.Sprintf("many%d.c", file), text.String())
	}
	r.show(1, "check")
	r.want(`texts('#count')`, "5,000 of 5,000 findings")
	r.keep("many")
	r.press("j", "End")
	r.want(chosenPlace, "gateway.h:20 in dump")
	r.press("/", "l")
	r.want(`byId('list').scrollTop`, "0")
	r.press("e", "a", "k", "4", "9", "9")
	r.want(`texts('#count')`, "7 of 5,000 findings")
}
