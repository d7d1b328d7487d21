package wrap

// This file holds what the user can set.

import (
	"github.com/rs/zerolog"

	"flowcc/wrap/internal/system/cache"
)

// Mode says what a finding does to the build.
type Mode uint8

// The modes.
const (
	// ModeError refuses a file that has a finding.
	ModeError Mode = iota
	// ModeWarn reports findings as warnings, and compiles.
	ModeWarn
	// ModeOff compiles without a check.
	ModeOff
)

// Settings is what the environment says.
type Settings struct {
	// CC is the real compiler with its launchers and leading arguments. It is
	// empty if the user named none.
	CC   []string
	Mode Mode
	// Policy lists policy headers and names of packs.
	Policy []string
	// Outside lists patterns for the objects and libraries that a link takes for outside code.
	Outside []string
	// Keep leaves the temp dir in place.
	Keep bool
	Log  zerolog.Logger
	// Version is flowcc's own.
	Version string
	// CacheDir is empty for the usual place, and CacheSize is 0 for the usual
	// number of bytes. CacheOff switches the reuse of results off.
	CacheDir  string
	CacheSize int64
	CacheOff  bool
}

func (s Settings) cache() *cache.Cache {
	return cache.Open(cache.Options{Dir: s.CacheDir, Limit: s.CacheSize, Off: s.CacheOff}, s.Log)
}
