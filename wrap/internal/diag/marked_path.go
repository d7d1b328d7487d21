package diag

// MarkedPath gives the path that a line marker spells between its quotes.
func MarkedPath(spelling []byte) string { return unescape(string(spelling)) }
