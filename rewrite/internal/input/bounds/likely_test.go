package bounds_test

import (
	"fmt"
	"testing"
)

func TestBytesThatTheProgramEndsWithAZeroAreScannedAsText(t *testing.T) {
	const scan = "unsigned char in[64]; long got = recv(0, in, 63, 0); if (got < 0) return; %s " + anyNumber + "if (n <= got && in[n] == 'a') t[0] = in[n + 1];"
	wantUndecided(t, inF(fmt.Sprintf(scan, "in[got] = 0;")))
	wantRefused(t, inF(fmt.Sprintf(scan, "")))
}

func TestALoopUpToANumberThatEqualsAnOwnOneIsUndecided(t *testing.T) {
	const loop = "void f(unsigned asked) { " + anyNumber + "if (n %s asked) return; for (unsigned i = 0; i < n; i++) t[i] = 0; }"
	wantUndecided(t, fmt.Sprintf(loop, "!="))
	wantRefused(t, fmt.Sprintf(loop, ">"))
}

func TestAByteThatIsNotZeroLeavesNoRoomForAWriteAfterIt(t *testing.T) {
	wantRefused(t, inF("char in[64]; long got = recv(0, in, 64, 0); if (got > 0 && in[got - 1] != 0) in[got] = 0;"))
}
