package files

// This file recognises UTF-16, and converts it.

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"unicode/utf16"
)

// byteOrder knows UTF-16 by the byte order mark, or by the null half of the
// first character. It is nil for other text.
func byteOrder(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

// Narrow converts UTF-16 to UTF-8, and drops a byte order mark. Other text is left as it is.
func Narrow(data []byte) []byte {
	if order := byteOrder(data); order != nil {
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		data = []byte(string(utf16.Decode(units)))
	}
	return bytes.TrimPrefix(data, []byte("\uFEFF"))
}

// CheckC fails for a file that cannot be read, or is in UTF-16. gcc would drop
// the null bytes of that with a mere warning, and see no annotation.
func CheckC(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, 2))
	if byteOrder(start) != nil {
		return errors.New("it is in UTF-16, which C compilers do not read; save it as UTF-8")
	}
	return err
}
