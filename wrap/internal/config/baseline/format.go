package baseline

// This file reads and writes a baseline. It is a stored format: raise version
// to change what a field means, and go on reading the older ones.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"unicode/utf8"

	"flowcc/rewrite"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/system/files"
)

// version 2 has added "sinks" and "from". An entry without them means what it did in version 1.
const version = 2

// errNewer marks a baseline that this flowcc must not write over.
var errNewer = errors.New("it needs a newer flowcc")

type document struct {
	Version  int     `json:"version"`
	Findings []entry `json:"findings"`
}

func decode(data []byte) ([]entry, error) {
	data = files.Narrow(data)
	if err := checkText(data); err != nil {
		return nil, err
	}
	// The version is read by itself, since a later one may have any other fields.
	var header struct{ Version int }
	if err := json.Unmarshal(data, &header); err != nil {
		return nil, explain(data, err)
	}
	if header.Version > version {
		return nil, fmt.Errorf("it has version %d, so %w", header.Version, errNewer)
	}
	var d document
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&d); err != nil {
		return nil, explain(data, err)
	}
	if d.Version < 1 || d.Findings == nil {
		return nil, fmt.Errorf(`it must have "version": %d and a list of "findings"`, version)
	}
	for i, e := range d.Findings {
		if err := e.check(); err != nil {
			return nil, fmt.Errorf("its finding %d %w", i+1, err)
		}
		slices.Sort(e.Labels)
		slices.SortFunc(e.Sinks, compareSinks)
	}
	return d.Findings, nil
}

func checkText(data []byte) error {
	if marker := regexp.MustCompile(`(?m)^(<{7}|={7}|>{7}|\|{7})`).FindIndex(data); marker != nil {
		return fmt.Errorf("line %d is a conflict marker from a merge", lineAt(data, marker[0]))
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return errors.New("it is empty")
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		if !utf8.Valid(line) {
			return fmt.Errorf("line %d is not in UTF-8", number)
		}
	}
	return nil
}

func (e *entry) check() error {
	// More would be a slip, and their sum could overflow.
	const most = 1 << 20
	switch {
	case e.File == "" || e.Line == "" && e.Value != "":
		return errors.New(`lacks its "file" or its "line"`)
	case !slices.ContainsFunc(rewrite.Codes(), func(code rewrite.Code) bool { return code.String() == e.Code && CanHold(code) }):
		return fmt.Errorf("has the code '%s', which is none that a baseline can hold", e.Code)
	case e.Count < 1 || e.Count > most || slices.ContainsFunc(e.Sinks, func(s sink) bool { return s.Count < 1 || s.Count > most }):
		return fmt.Errorf(`must have a "count" from 1 to %d`, most)
	}
	return nil
}

func explain(data []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d is not JSON: %w", lineAt(data, int(syntax.Offset)), err)
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d has a JSON %s where none belongs", lineAt(data, int(kind.Offset)), kind.Value)
	}
	return err
}

func lineAt(data []byte, offset int) int {
	return 1 + bytes.Count(data[:min(offset, len(data))], []byte("\n"))
}

// encode gives each entry one line, so that a diff and a merge deal in whole entries.
func encode(w io.Writer, entries []entry) error {
	text := fmt.Appendf(nil, "{\n  \"version\": %d,\n  \"findings\": [", version)
	for i, e := range slices.SortedFunc(slices.Values(entries), compareEntries) {
		var line bytes.Buffer
		if err := diag.WriteJSON(&line, e, ""); err != nil {
			return err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = fmt.Appendf(text, "\n    %s", bytes.TrimSpace(line.Bytes()))
	}
	_, err := w.Write(append(text, "\n  ]\n}\n"...))
	return err
}
