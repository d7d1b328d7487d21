package integration

// This file has the parts of TestPage in which a reader looks for something, or acts on it.

import (
	"fmt"
	"path/filepath"
	"strings"
)

const twoLabels = `#include <stdio.h>
#include <string.h>
#pragma requires Pin:secrecy
int pin;
#pragma requires Puk:secrecy
int puk;
`

func (r pageReader) search(words string) {
	r.t.Helper()
	r.press(strings.Split("/"+words, "")...)
}

func (r pageReader) lines() {
	r.write("card.c", twoLabels+"int saved;\nvoid save(void) { saved = pin + puk; }\nvoid tell(int loud) {\n    if (loud) putchar(pin);\n}\n")
	r.show(1, "check")
	r.search("saved")
	r.want(`texts('.pragma code')`, "#pragma requires Pin:secrecy\n#pragma requires Puk:secrecy")
	r.want(`texts('.placing')`, "Put this above card.c:7.")
	r.keep("lines")

	r.show(1, "check")
	r.search("tell")
	r.want(`texts('.placing, .placing + .source mark')`, "Break card.c:10 before the mark, and put this in between.|putchar")
}

func (r pageReader) twoSecrets() {
	for _, options := range []string{"", "#pragma flowcc enable_all(program)"} {
		r.write("card.c", twoLabels+"void blurt(void) { putchar(pin + puk); }\n"+options)
		r.show(1, "check")
		r.search("blurt")
		r.want(`texts('.group span')`, "Pin, Puk|1")
		r.want(`texts('#detail li .where')`, "card.c:3|card.c:7|card.c:5|card.c:7")
	}
}

// words are those of a secret's variable and of the functions on its way, which the message does not name.
func (r pageReader) words() {
	r.write("card.c", twoLabels+"#pragma flowcc enable_all(program)\nstatic void emit(int n) {\n"+strings.Repeat(" ", 200)+"putchar(n);\n}\n"+
		"static void relay(int n) { emit(n); }\nvoid unlock(void) { relay(puk); }\n")
	for _, word := range []string{"'puk'", "relay", "unlock"} {
		r.show(1, "check")
		r.search(word)
		r.want(chosenPlace, "card.c:9 in emit")
	}
	r.want(`document.querySelector('li.error mark').getBoundingClientRect().right < innerWidth`, "true")
}

func (r pageReader) counts() {
	r.show(1, "check")
	r.search("reject")
	r.want(`texts('#label option')`, "All|Password (2)|Key (0)")
	r.press("Tab", "Tab", "ArrowDown")
	r.want(`texts('#label option, #sink option')`, "All|Password (1)|Key (0)|All|audit_log (1)|printf (1)|fprintf (0)")
}

func (r pageReader) back() {
	r.show(1, "check")
	r.search("reject")
	r.press("Tab", "Tab", "ArrowDown")
	r.write("other.html", "<!DOCTYPE html><title>other</title>")
	r.open(filepath.Join(r.dir, "other.html"))
	r.goBack()
	r.want(`[byId('search').value, byId('sink').value, texts('#count')]`, "reject,audit_log,1 of 4 findings")
}

func (r pageReader) narrow() {
	r.resize(420)
	r.show(1, "check")
	r.keep("narrow")
	r.want(`[...document.querySelectorAll('svg rect')].every(e => e.getBoundingClientRect().right < 400)`, "true")
	r.click("#row-1")
	r.want(`(box => 0 <= box.top && box.bottom < innerHeight / 2)(document.querySelector('h2').getBoundingClientRect())`, "true")
}

func (r pageReader) input() {
	r.write("login.c", "#include <stdlib.h>\n#include <sys/socket.h>\nvoid serve(int fd) {\nchar line[80] = {0};\nrecv(fd, line, 79, 0);\nsystem(line);\n}\n")
	r.write("session.c", "int plain;\n")
	r.write(".flowcc.h", "")
	r.show(1, "check", "--policy", "network")
	r.want(`texts('#label-word, #grouping option:first-child')`, "Input|Input")
	r.want(`texts('svg .start text')`, "recv|comes in · login.c:5")
	r.want(`texts('.pragma code').split('|')[0]`, `#pragma flowcc ignore(flow-input) "reason"`)
	r.keep("input")
}

func (r pageReader) failure() {
	r.write(".flowcc-baseline.json", "<<<<<<< HEAD\n")
	r.show(2, "check")
	r.want(`texts('.notice.error').includes('.flowcc-baseline.json')`, "true")
	r.want(`byId('verdict').checkVisibility()`, "false")
}

func (r pageReader) boxes() {
	var sinks strings.Builder
	for i := range 7 {
		fmt.Fprintf(&sinks, "void sink%[1]d(int);\nvoid leak%[1]d(void) { sink%[1]d(pin); }\n", i)
	}
	r.write("card.c", twoLabels+"#pragma flowcc reveal_length(Pin)\n"+sinks.String())
	r.show(1, "check")
	const pin = `[aria-label="The label Pin"] `
	r.click(pin + ".more rect")
	r.want(`document.querySelectorAll('`+pin+`.leak rect').length`, "7")
	r.want(`texts('`+pin+`.released .name')`, "its length")
	r.click(pin + ".released rect")
	r.want(`texts('#detail h2, #detail .where')`, "Pin: released|card.c:7")
	r.click(".accepted rect")
	r.want(`texts('#detail h2').endsWith(': trusted')`, "true")
}

// releases are all that can let one label out.
func (r pageReader) releases() {
	r.write("card.c", twoLabels+`#pragma flowcc for(third) ignore(flow-secrecy)
void first(void) {
#pragma flowcc declassify(any)
    putchar(pin);
#pragma flowcc ignore(flow-secrecy)
    putchar(pin);
#pragma flowcc declassify(Puk)
    putchar(puk);
}
void third(void) { putchar(pin); }
`)
	r.show(0, "audit")
	r.want(`texts('.notice.note')`, "note: there are also errors, which 'flowcc check' shows")
	r.click(`[aria-label="The label Pin"] .label rect`)
	r.want(`texts('.row .where').split('|').sort()`, "card.c:11,card.c:3,card.c:7,card.c:9")
}
