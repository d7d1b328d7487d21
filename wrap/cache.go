package wrap

// This file is the cache command.

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/cache"
)

const cacheUsage = "Usage: flowcc cache         show what the cache holds\n       flowcc cache clear   empty it\n"

// Cache runs "flowcc cache" with the arguments after that word, and returns the exit status.
func Cache(argv []string, settings Settings, stdout, stderr io.Writer) int {
	isOneOf := func(words ...string) bool { return len(argv) == 1 && slices.Contains(words, argv[0]) }
	var err error
	switch store := settings.cache(); {
	case len(argv) == 0 || isOneOf("show"):
		_, err = io.WriteString(stdout, describeCache(store.Usage(), settings.CacheOff))
	case isOneOf("clear", "--clear"):
		if err = store.Clear(); err != nil {
			err = fmt.Errorf("cannot clear the cache: %w", err)
		}
	case isOneOf("--help", "-h"):
		_, err = io.WriteString(stdout, cacheUsage)
	default:
		Complain(stderr, errors.New("cache takes no argument, or 'clear'"))
		return 2
	}
	if err != nil {
		Complain(stderr, err)
		return 1
	}
	return 0
}

func describeCache(usage cache.Usage, off bool) string {
	var text strings.Builder
	line := func(name, value string) { fmt.Fprintf(&text, "%-10s %s\n", name, diag.Escape(value)) }
	for _, dir := range usage.Dirs {
		line("directory", dir)
	}
	if len(usage.Dirs) == 0 {
		line("directory", "none; set HOME or FLOWCC_CACHE")
	}
	if off {
		line("reuse", "off")
	}
	const mebibyte = 1 << 20
	line("size", fmt.Sprintf("%.1f MiB of %.1f MiB", float64(usage.Size)/mebibyte, float64(usage.Limit)/mebibyte))
	for kind, count := range usage.Entries {
		line(cache.Kind(kind).String(), fmt.Sprint(count))
	}
	return text.String()
}
