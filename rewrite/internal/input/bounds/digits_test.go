package bounds_test

import (
	"fmt"
	"testing"
)

func TestAPrintedNumberIsOnlyProvedIfAllItsDigitsFit(t *testing.T) {
	const printing = "char text[%d]; sprintf(text, %s);"
	for arguments, needed := range map[string]int{
		`"%d", number()`:                12,
		`"%u.%d", byte(), byte()`:       8,
		`"%02x", (signed char)number()`: 9,
		`"%.5o", byte()`:                6,
	} {
		wantProved(t, inF(fmt.Sprintf(printing, needed, arguments)))
		wantUndecided(t, inF(fmt.Sprintf(printing, needed-1, arguments)))
	}
}

func TestDigitsOfUnknownCountInALoopAreUndecided(t *testing.T) {
	wantUndecided(t, inF(`char in[4], *p = t; recv(0, in, 4, 0); for (int i = 0; i < 4; i++) p += sprintf(p, "%02x", in[i]);`))
}
