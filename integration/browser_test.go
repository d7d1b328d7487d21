package integration

// This file drives headless Chromium over its DevTools pipe, which opens no port.

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"
)

// browser is one tab.
type browser struct {
	t        *testing.T
	commands *os.File
	answers  *bufio.Reader
	session  string
	sent     int
	// events are those since the page was opened.
	events []browserMessage
}

type browserMessage struct {
	ID            int
	Method        string
	Params        json.RawMessage
	Result, Error json.RawMessage
}

func newBrowser(t *testing.T) *browser {
	t.Helper()
	theirIn, commands, inErr := os.Pipe()
	answers, theirOut, outErr := os.Pipe()
	if err := errors.Join(inErr, outErr); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--disable-back-forward-cache", "--user-data-dir=" + t.TempDir(), "--remote-debugging-pipe",
		// No name resolves, so neither a faulty page nor Chromium's own services reach a host.
		"--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium does not start as root without it.
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	cmd := exec.CommandContext(ctx, "chromium", append(args, "about:blank")...)
	cmd.ExtraFiles, cmd.SysProcAttr = []*os.File{theirIn, theirOut}, &syscall.SysProcAttr{Setpgid: true}
	cmd.Env = append(os.Environ(), "HOME="+t.TempDir())
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	if err := errors.Join(cmd.Start(), theirIn.Close(), theirOut.Close()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		// Chromium ends when its pipe does. How it ends says nothing of the page.
		_, _, _ = commands.Close(), cmd.Wait(), answers.Close()
		cancel()
	})
	b := &browser{t: t, commands: commands, answers: bufio.NewReader(answers)}
	target := decoded[struct{ TargetID string }](t, b.call("Target.createTarget", `{"url": "about:blank"}`))
	b.session = decoded[struct{ SessionID string }](t, b.call("Target.attachToTarget", `{"targetId": `+quoted(target.TargetID)+`, "flatten": true}`)).SessionID
	for _, domain := range []string{"Page", "Runtime", "Network", "Log"} {
		b.call(domain+".enable", "{}")
	}
	return b
}

func decoded[T any](t *testing.T, text []byte) T {
	t.Helper()
	var value T
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}

func (b *browser) receive() browserMessage {
	b.t.Helper()
	text, err := b.answers.ReadBytes(0)
	if err != nil {
		b.t.Fatalf("Chromium has stopped: %v", err)
	}
	message := decoded[browserMessage](b.t, text[:len(text)-1])
	if message.ID == 0 {
		b.events = append(b.events, message)
	}
	return message
}

// call sends a command with its parameters as JSON, and waits for the result.
func (b *browser) call(method, params string) json.RawMessage {
	b.t.Helper()
	session := ""
	if b.session != "" {
		session = `, "sessionId": ` + quoted(b.session)
	}
	b.sent++
	if _, err := fmt.Fprintf(b.commands, `{"id": %d, "method": %q, "params": %s%s}`+"\x00", b.sent, method, params, session); err != nil {
		b.t.Fatal(err)
	}
	for {
		if message := b.receive(); message.Error != nil {
			b.t.Fatalf("%s: %s", method, message.Error)
		} else if message.ID == b.sent {
			return message.Result
		}
	}
}

func (b *browser) open(path string) {
	b.t.Helper()
	b.load("Page.navigate", `{"url": `+quoted((&url.URL{Scheme: "file", Path: path}).String())+`}`)
}

func (b *browser) goBack() {
	b.t.Helper()
	b.load("Runtime.evaluate", `{"expression": "history.back()"}`)
}

// load sends a command that leads to another page, and waits for that.
func (b *browser) load(method, params string) {
	b.t.Helper()
	b.events = nil
	b.call(method, params)
	for len(b.eventsOf("Page.loadEventFired")) == 0 {
		b.receive()
	}
}

func (b *browser) eventsOf(method string) []string {
	var found []string
	for _, event := range b.events {
		if event.Method == method {
			found = append(found, string(event.Params))
		}
	}
	return found
}

// want holds the value of a JavaScript expression, as a string, against a text.
// In the expression, texts(selector) joins the texts of the matching elements with "|".
func (b *browser) want(expression, want string) {
	b.t.Helper()
	script := "{const texts = s => [...document.querySelectorAll(s)].map(e => e.textContent).join('|'); String(" + expression + ")}"
	answer := b.call("Runtime.evaluate", `{"expression": `+quoted(script)+`}`)
	if got := decoded[struct{ Result struct{ Value *string } }](b.t, answer).Result.Value; got == nil {
		b.t.Errorf("%s fails: %s", expression, answer)
	} else if *got != want {
		b.t.Errorf("%s is\n%s\nwant\n%s", expression, *got, want)
	}
}

// press presses each key in turn. A key is one character, or a name such as "Tab".
func (b *browser) press(keys ...string) {
	b.t.Helper()
	codes := map[string]int{" ": 32, "Tab": 9, "Enter": 13, "Escape": 27, "End": 35, "ArrowUp": 38, "ArrowDown": 40}
	for _, key := range keys {
		text := ""
		if len(key) == 1 {
			text = key
		}
		for _, kind := range []string{"keyDown", "keyUp"} {
			b.call("Input.dispatchKeyEvent", fmt.Sprintf(`{"type": %q, "key": %q, "text": %q, "windowsVirtualKeyCode": %d}`, kind, key, text, codes[key]))
		}
	}
}

// click clicks the middle of the first element that matches a selector.
func (b *browser) click(selector string) {
	b.t.Helper()
	script := "{const e = document.querySelector(" + quoted(selector) + "); e.scrollIntoView({block: 'center'});" +
		"const r = e.getBoundingClientRect(); `\"x\": ${r.x + r.width / 2}, \"y\": ${r.y + r.height / 2}`}"
	point := decoded[struct{ Result struct{ Value string } }](b.t, b.call("Runtime.evaluate", `{"expression": `+quoted(script)+`}`)).Result.Value
	if point == "" {
		b.t.Fatalf("nothing matches %s", selector)
	}
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", fmt.Sprintf(`{"type": %q, %s, "button": "left", "clickCount": 1}`, kind, point))
	}
}

func (b *browser) resize(width int) {
	b.call("Emulation.setDeviceMetricsOverride", fmt.Sprintf(`{"width": %d, "height": 900, "deviceScaleFactor": 1, "mobile": false}`, width))
}

func (b *browser) prefer(scheme string) {
	b.call("Emulation.setEmulatedMedia", `{"features": [{"name": "prefers-color-scheme", "value": `+quoted(scheme)+`}]}`)
}

func (b *browser) screenshot() []byte {
	return decoded[struct{ Data []byte }](b.t, b.call("Page.captureScreenshot", "{}")).Data
}
