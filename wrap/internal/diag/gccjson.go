package diag

// This file renders diagnostics in the form of gcc's -fdiagnostics-format=json.

import "io"

type gccDiagnostic struct {
	Kind         string        `json:"kind"`
	Message      string        `json:"message"`
	Option       string        `json:"option"`
	ColumnOrigin int           `json:"column-origin"`
	EscapeSource bool          `json:"escape-source"`
	Locations    []gccLocation `json:"locations"`
	Children     []gccNote     `json:"children"`
}

type gccNote struct {
	Kind         string        `json:"kind"`
	Message      string        `json:"message"`
	EscapeSource bool          `json:"escape-source"`
	Locations    []gccLocation `json:"locations"`
}

type gccLocation struct {
	Caret gccPoint `json:"caret"`
	// Finish is the last character, and is left out if that is the caret.
	Finish gccPoint `json:"finish,omitzero"`
}

type gccPoint struct {
	File          string `json:"file"`
	Line          int    `json:"line"`
	Column        int    `json:"column"`
	DisplayColumn int    `json:"display-column"`
	ByteColumn    int    `json:"byte-column"`
}

// WriteGCCJSON writes one JSON array on one line, as gcc does for each source.
// The error code stands where gcc names the warning's option.
func WriteGCCJSON(w io.Writer, diagnostics []Diagnostic, style Style) error {
	list := make([]gccDiagnostic, len(diagnostics))
	for i, d := range diagnostics {
		notes := d.Brief()
		children := make([]gccNote, len(notes))
		for j, note := range notes {
			children[j] = gccNote{Kind: Remark.String(), Message: note.Message, Locations: style.gccLocations(note.Place)}
		}
		list[i] = gccDiagnostic{
			Kind:         style.Severity.String(),
			Message:      d.Message,
			Option:       d.Code.String(),
			ColumnOrigin: 1 + style.originShift,
			Locations:    style.gccLocations(d.Place),
			Children:     children,
		}
	}
	return WriteJSON(w, list, "")
}

func (s Style) gccLocations(place Place) []gccLocation {
	if place.Line == 0 {
		return []gccLocation{}
	}
	location := gccLocation{Caret: s.gccPoint(place, place.Start)}
	if last := (Column{Display: place.End.Display - 1, Byte: place.End.Byte - 1}); last.Byte > place.Start.Byte {
		location.Finish = s.gccPoint(place, last)
	}
	return []gccLocation{location}
}

func (s Style) gccPoint(place Place, at Column) gccPoint {
	return gccPoint{
		File:          place.File,
		Line:          place.Line,
		Column:        s.column(at),
		DisplayColumn: at.Display + s.originShift,
		ByteColumn:    at.Byte + s.originShift,
	}
}
