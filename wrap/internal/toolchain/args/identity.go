package args

// This file tells the cache what else an option depends on.

import (
	"slices"
	"strings"
)

// Configuration lists the files and directories that may hold more options or
// another compiler, as the values of -specs, --config and -B do.
func (c *Command) Configuration() []string {
	var paths []string
	for _, opt := range c.options {
		if opt.effect == movesSearch && opt.value != "" {
			paths = append(paths, opt.value)
			if strings.HasPrefix(opt.words[0], "-B") {
				paths = append(paths, opt.value+"/cc1", opt.value+"/specs")
			}
		}
	}
	return paths
}

// FollowsMachine says whether an option such as -march=native asks about this machine.
func (c *Command) FollowsMachine() bool {
	return slices.ContainsFunc(c.Words, func(word string) bool { return strings.HasPrefix(word, "-m") && strings.HasSuffix(word, "=native") })
}
