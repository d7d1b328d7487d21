package main

import (
	"io"
	"slices"
	"strings"
	"testing"

	"flowcc/wrap"
)

func read(env map[string]string) (wrap.Settings, error) {
	return readSettings(func(name string) string { return env[name] }, io.Discard)
}

func TestSettings(t *testing.T) {
	got, err := read(map[string]string{
		"FLOWCC_CC": `ccache "/my tools/$cc" -DA=1`, "FLOWCC_MODE": "warn", "FLOWCC_POLICY": ":a b.h::openssl", "FLOWCC_KEEP": "0",
	})
	if err != nil || !slices.Equal(got.CC, []string{"ccache", "/my tools/$cc", "-DA=1"}) || got.Mode != wrap.ModeWarn ||
		!slices.Equal(got.Policy, []string{"a b.h", "openssl"}) || got.Keep {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for _, pair := range []string{"FLOWCC_CC=gcc 'x", "FLOWCC_CC=gcc; clang", "FLOWCC_MODE=of", "FLOWCC_LOG=loud"} {
		name, value, _ := strings.Cut(pair, "=")
		if _, err := read(map[string]string{name: value}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", pair, err)
		}
	}
}
