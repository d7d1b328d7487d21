package bounds_test

import "testing"

func TestAProductOfBoundedNumbersIsBoundedWhicheverIsAskedFirst(t *testing.T) {
	const rows = `unsigned w = number(), h = number(), depth = number(); if (w > setting() || h > setting() || depth > setting()) return;
		for (unsigned y = 0; y < h; y++) unsized[w * depth + w * depth * setting() * y] = 0;`
	wantProved(t, inF(rows))
}
