package pipeline

import (
	"strings"
	"testing"

	"github.com/rs/zerolog"
)

func TestAPanicBecomesAdvice(t *testing.T) {
	err := guard(zerolog.Nop(), func() error { panic("index 3") })
	if err == nil || !strings.Contains(err.Error(), "internal error: index 3") || !strings.Contains(err.Error(), "FLOWCC_MODE=off") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAnnotatedTextIsRefusedForItsSize(t *testing.T) {
	const plain, pragma = "int a;\nint b;\n", "#pragma requires K:secrecy\n"
	for _, c := range []struct {
		text    string
		refused bool
	}{
		{pragma + plain, false},
		{strings.Repeat(plain, 100), false},
		{pragma + strings.Repeat(plain, 100), true},
		{strings.Repeat(plain, 50) + pragma + strings.Repeat(plain, 50), true},
		{strings.Repeat(plain, 100) + pragma, true},
		{strings.Repeat("x", 1000) + "\n" + pragma, true},
	} {
		// Every size of write cuts the pragma at some other place.
		for size := 1; size < 40; size++ {
			text := &capture{limit: 100}
			var err error
			for rest := c.text; rest != "" && err == nil; rest = rest[min(size, len(rest)):] {
				_, err = text.Write([]byte(rest[:min(size, len(rest))]))
			}
			if err == nil {
				_, _, err = text.finish()
			}
			if (err != nil) != c.refused {
				t.Fatalf("%d bytes in writes of %d: got %v", len(c.text), size, err)
			}
		}
	}
}
