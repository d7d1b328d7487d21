package pipeline

// This file collects the preprocessor's output, within a bound on memory.

import (
	"bytes"
	"fmt"

	"flowcc/headers"
)

// maxText bounds an annotated unit's preprocessed text.
const maxText = 64 << 20

// capture keeps text up to a limit. Past it, it only watches for an annotation,
// since a unit that has none is never refused.
type capture struct {
	limit int
	// needed says that the text is to be checked even if it holds no annotation.
	needed bool
	text   []byte
	// overflowed says that the start of the text has been dropped.
	overflowed bool
	err        error
}

func (c *capture) Write(p []byte) (int, error) {
	if len(c.text)+len(p) > cap(c.text) {
		// append would grow a large slice by a quarter, and so copy it many times.
		c.text = append(make([]byte, 0, max(min(2*cap(c.text), c.limit), len(c.text), 256<<10)+len(p)), c.text...)
	}
	c.text = append(c.text, p...)
	if len(c.text) <= c.limit {
		return len(p), nil
	}
	c.overflowed = true
	_, _, c.err = c.finish()
	if c.err != nil {
		return 0, c.err
	}
	// Only a line that may become a pragma is worth keeping.
	rest := c.text[bytes.LastIndexByte(c.text, '\n')+1:]
	if len(rest) > c.limit/2 {
		rest = rest[:c.limit/2]
	}
	c.text = c.text[:copy(c.text, rest)]
	return len(p), nil
}

func (c *capture) hasMarker() bool {
	return c.overflowed || bytes.HasPrefix(c.text, []byte("# ")) || bytes.Contains(c.text, []byte("\n# "))
}

// finish gives the text, and says whether it holds an annotation.
func (c *capture) finish() (text []byte, annotated bool, err error) {
	annotated = headers.HasAnnotation(c.text)
	switch {
	case !c.overflowed:
		return c.text, annotated, nil
	case annotated || c.needed:
		return nil, true, fmt.Errorf("the preprocessed text is larger than flowcc's limit of %d MiB", c.limit>>20)
	}
	return nil, false, nil
}
