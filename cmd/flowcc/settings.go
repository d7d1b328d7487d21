package main

// This file reads the settings from the environment.

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mattn/go-shellwords"
	"github.com/rs/zerolog"

	"flowcc/wrap"
)

func readSettings(getenv func(string) string, stderr io.Writer) (settings wrap.Settings, err error) {
	settings.Version = version
	settings.Policy, settings.Outside = splitList(getenv("FLOWCC_POLICY")), splitList(getenv("FLOWCC_OUTSIDE"))
	settings.Keep = !slices.Contains([]string{"", "0", "no", "false", "off"}, strings.ToLower(getenv("FLOWCC_KEEP")))
	settings.CC, err = parseCompiler(getenv("FLOWCC_CC"))
	if err != nil {
		return settings, err
	}
	settings.Mode, err = parseMode(getenv("FLOWCC_MODE"))
	if err != nil {
		return settings, err
	}
	settings.CacheDir = getenv("FLOWCC_CACHE")
	if settings.CacheDir == "off" {
		settings.CacheDir, settings.CacheOff = "", true
	}
	settings.CacheSize, err = parseSize(getenv("FLOWCC_CACHE_SIZE"))
	if err != nil {
		return settings, err
	}
	settings.Log, err = newLogger(getenv("FLOWCC_LOG"), stderr)
	return settings, err
}

func splitList(value string) []string {
	return strings.FieldsFunc(value, func(r rune) bool { return r == ':' })
}

func parseCompiler(value string) ([]string, error) {
	parser := &shellwords.Parser{}
	words, err := parser.Parse(value)
	// The parser stops in silence at a shell's operator, such as ";" or "|".
	if err != nil || parser.Position >= 0 {
		return nil, fmt.Errorf("FLOWCC_CC is '%s', which is not one command; check its quotes", value)
	}
	return words, nil
}

func parseMode(value string) (wrap.Mode, error) {
	switch value {
	case "", "error":
		return wrap.ModeError, nil
	case "warn":
		return wrap.ModeWarn, nil
	case "off":
		return wrap.ModeOff, nil
	}
	return 0, fmt.Errorf("FLOWCC_MODE is '%s'; it must be error, warn or off", value)
}

// parseSize reads a size in bytes, such as "500M" or "1.5GiB". It gives 0 for none.
func parseSize(value string) (int64, error) {
	if value == "" {
		return 0, nil
	}
	const units, largest = "KMGT", 1 << 60
	text := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(value)), "B"), "I")
	if at := strings.IndexAny(text, units); at > 0 && at == len(text)-1 {
		number, err := strconv.ParseFloat(strings.TrimSpace(text[:at]), 64)
		if size := math.Ldexp(number, 10*(1+strings.IndexByte(units, text[at]))); err == nil && size >= 1 && size <= largest {
			return int64(size), nil
		}
	}
	return 0, fmt.Errorf("FLOWCC_CACHE_SIZE is '%s'; it must be a number above 0 with K, M, G or T, such as 500M", value)
}

func newLogger(value string, stderr io.Writer) (zerolog.Logger, error) {
	if value == "" {
		return zerolog.Nop(), nil
	}
	level, err := zerolog.ParseLevel(value)
	if err != nil {
		return zerolog.Nop(), fmt.Errorf("FLOWCC_LOG is '%s'; it must be trace, debug, info, warn, error or disabled", value)
	}
	// A build interleaves many calls, so each line says whose it is.
	console := zerolog.ConsoleWriter{Out: zerolog.SyncWriter(stderr), NoColor: true, TimeFormat: time.TimeOnly}
	return zerolog.New(console).Level(level).With().Timestamp().Int("pid", os.Getpid()).Logger(), nil
}
