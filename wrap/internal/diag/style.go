package diag

// This file reads how the user wants diagnostics to look.

import (
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/mattn/go-isatty"
)

// Severity says whether a diagnostic fails the build.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
	Remark
)

// String gives gcc's word for the severity.
func (s Severity) String() string {
	return [...]string{Error: "error", Warning: "warning", Remark: "note"}[s]
}

// Style is the look of diagnostics. The zero Style is gcc's, without colour.
type Style struct {
	Severity Severity
	Color    bool
	// JSON asks for the form of gcc's -fdiagnostics-format=json.
	JSON bool

	noCaret     bool
	byteColumns bool
	// originShift is the number of the first column, less one.
	originShift int
	tabStop     int
}

// StyleOf follows the diagnostic options among a compiler's arguments. Where
// they do not decide on colour, out and the environment do.
func StyleOf(args []string, out io.Writer) Style {
	automatic := IsTerminal(out) && colorAllowed()
	style := Style{Color: automatic, tabStop: tabStopOf(args)}
	for _, arg := range args {
		style.apply(arg, automatic)
	}
	return style
}

func (s *Style) apply(arg string, automaticColor bool) {
	switch name, value, _ := strings.Cut(arg, "="); name {
	case "-fdiagnostics-color", "-fcolor-diagnostics":
		s.Color = value == "" || value == "always" || value == "auto" && automaticColor
	case "-fno-diagnostics-color", "-fno-color-diagnostics":
		s.Color = false
	case "-fdiagnostics-plain-output":
		s.Color, s.noCaret = false, true
	case "-fno-diagnostics-show-caret", "-fno-caret-diagnostics":
		s.noCaret = true
	case "-fdiagnostics-show-caret", "-fcaret-diagnostics":
		s.noCaret = false
	case "-fdiagnostics-format":
		// gcc 12 stays with JSON once asked, even if "text" follows.
		s.JSON = s.JSON || value == "json" || value == "json-stderr"
	case "-fdiagnostics-column-unit":
		s.byteColumns = value == "byte"
	case "-fdiagnostics-column-origin":
		if origin, err := strconv.Atoi(value); err == nil && origin >= 0 {
			s.originShift = origin - 1
		}
	}
}

// column gives the number that the user expects for c.
func (s Style) column(c Column) int {
	if s.byteColumns {
		return c.Byte + s.originShift
	}
	return c.Display + s.originShift
}

// IsTerminal reports whether out is a terminal that understands escapes.
func IsTerminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	term := os.Getenv("TERM")
	return ok && term != "" && term != "dumb" && isatty.IsTerminal(file.Fd())
}

func colorAllowed() bool {
	colors, set := os.LookupEnv("GCC_COLORS")
	return os.Getenv("NO_COLOR") == "" && (!set || colors != "")
}

const defaultTabStop = 8

// tabStopOf reads -ftabstop. gcc ignores a value outside 1 to 100.
func tabStopOf(args []string) int {
	stop := defaultTabStop
	for _, arg := range args {
		if value, ok := strings.CutPrefix(arg, "-ftabstop="); ok {
			if n, err := strconv.Atoi(value); err == nil && n >= 1 && n <= 100 {
				stop = n
			}
		}
	}
	return stop
}
