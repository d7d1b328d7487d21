package bounds_test

import (
	"fmt"
	"testing"
)

func TestAnInnerLoopMayMoveThePositionOfAnOuterOne(t *testing.T) {
	const words = aLine + `char *words[4], *p = line, *end = line + got; int count = 0;
		while (p < end) { char *start = p; while (p < end) { if (*p != ',') { p++; continue; } p++; %s words[count++] = start; break; } }`
	wantProved(t, inF(fmt.Sprintf(words, "if (count >= 4) return;")))
	wantRefused(t, inF(fmt.Sprintf(words, "")))
}
