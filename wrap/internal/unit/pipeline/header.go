package pipeline

import "flowcc/wrap/internal/system/files"

// readHeader gives the text of a file that the preprocessor has read, or nil.
func (u *unit) readHeader(file string) []byte {
	const largest = 16 << 20
	text, _, err := files.ReadRegular(files.Join(u.Dir, file), largest)
	if err != nil {
		return nil
	}
	return text
}
