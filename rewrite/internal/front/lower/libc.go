package lower

// This file adds to the contracts of the C library what its policy cannot say:
// which functions read text, measure it, compare it, format it or replace it.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/lang/annot"
)

// describe completes the built-in contract of the function with this name.
func describe(c *ir.Contract, name string) {
	c.Role = roleOf(c, name)
	for _, s := range c.Params {
		s.Text = s.Type != nil && s.Type.Kind == ir.Pointer && s.Type.Elem.Number == ir.Char && s.Type.Elem.Const && readsText(name)
	}
	switch name {
	case "strcpy", "stpcpy", "sprintf", "vsprintf", "snprintf", "vsnprintf", "strlcpy":
		c.Param(0).Replaces = true
	}
	if format := formatOf(c, name); c.Role == ir.Formats && format != nil {
		format.Format = true
	}
}

// describeCallback is describe for a function that has no built-in policy, since
// only inference can follow the calls that it makes.
func describeCallback(c *ir.Contract, name string) {
	if callback, calls := callbackOf(name); calls && int(callback.Function) < len(c.Params) {
		c.Callbacks, c.Role = []ir.Callback{callback}, roleOf(c, name)
	}
}

func roleOf(c *ir.Contract, name string) ir.Role {
	switch name {
	case "strlen", "strnlen", "wcslen", "wcsnlen":
		return ir.Measures
	case "memcmp", "bcmp", "strcmp", "strncmp", "strcasecmp", "strncasecmp", "strcoll", "wcscmp", "wcsncmp", "wmemcmp", "strstr", "memmem":
		return ir.Compares
	case "qsort", "qsort_r":
		return ir.Sorts
	case "bsearch", "tsearch", "tfind", "tdelete", "lfind":
		return ir.Searches
	case "va_start", "c23_va_start":
		return ir.StartsList
	case "va_copy":
		return ir.CopiesList
	}
	switch bare := strings.TrimPrefix(name, "v"); {
	case strings.HasSuffix(name, "printf") && !strings.HasSuffix(name, "wprintf"),
		slices.Contains([]string{"syslog", "warn", "warnx", "err", "errx", "error"}, bare):
		return ir.Formats
	case slices.ContainsFunc(c.Flows, func(f ir.Flow) bool { return f.Kind == annot.Wipe }):
		return ir.Clears
	}
	return ir.NoRole
}

// readsText says whether a function reads its const char * parameters as strings.
// Those that take a size beside them for a buffer do not.
func readsText(name string) bool {
	return strings.HasPrefix(name, "str") || strings.HasPrefix(name, "stp") || strings.HasPrefix(name, "ato") ||
		strings.HasSuffix(name, "printf") || strings.HasSuffix(name, "scanf") || strings.HasPrefix(name, "exec") ||
		slices.Contains([]string{
			"puts", "fputs", "fputs_unlocked", "perror", "syslog", "vsyslog", "warn", "warnx", "err", "errx", "error",
			"system", "popen", "fopen", "open", "stat", "access", "unlink", "getenv", "setenv", "index", "rindex",
		}, name)
}

// formatOf gives the parameter before "..." or before the va_list.
func formatOf(c *ir.Contract, name string) *ir.Slot {
	if n := len(c.Params); n > 1 && !c.Type.Prototype && strings.HasSuffix(name, "printf") {
		// A builtin that nothing declares has the parameters that its policy names.
		if strings.HasPrefix(name, "v") {
			n--
		}
		return c.Params[n-1]
	}
	for _, s := range slices.Backward(c.Params) {
		if s.Type != nil && s.Type.Number != ir.VaList {
			return s
		}
	}
	return nil
}

// callbackOf gives the calls directive that a function of the C library has under inference.
func callbackOf(name string) (ir.Callback, bool) {
	callback, found := map[string]ir.Callback{
		"pthread_create": {Function: 2, With: []annot.Slot{3}},
		"thrd_create":    {Function: 1, With: []annot.Slot{2}},
		"qsort":          {Function: 3, With: []annot.Slot{0, 0}},
		"qsort_r":        {Function: 3, With: []annot.Slot{0, 0, 4}},
		"bsearch":        {Function: 4, With: []annot.Slot{0, 1}},
		"lfind":          {Function: 4, With: []annot.Slot{0, 1}},
		"on_exit":        {Function: 0, With: []annot.Slot{annot.Blank, 1}},
		// The tree is listed too, since the keys that are compared come out of it.
		"tsearch": {Function: 2, With: []annot.Slot{0, 0, 1}},
		"tfind":   {Function: 2, With: []annot.Slot{0, 0, 1}},
		"tdelete": {Function: 2, With: []annot.Slot{0, 0, 1}},
	}[name]
	return callback, found
}
