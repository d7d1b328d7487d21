package bounds_test

import (
	"fmt"
	"testing"
)

const anAttribute = `struct attribute { unsigned char length, *value; };
	void add(struct attribute *a) { unsigned char n = byte(); %s a->length = n; a->value = malloc(%s); }`

func TestAConstantOffsetMustFitTheLengthBesideItsBuffer(t *testing.T) {
	const reader = "int last(struct attribute *a) { if (a->length < %d) return 0; return a->value[0] + a->value[3]; }"
	exact, withZero := fmt.Sprintf(anAttribute, "", "n"), fmt.Sprintf(anAttribute, "", "n + 1")
	wantFaults(t, map[string]string{
		exact + fmt.Sprintf(reader, 4):    "",
		exact + fmt.Sprintf(reader, 3):    "last: past allocation",
		withZero + fmt.Sprintf(reader, 3): "",
		withZero + fmt.Sprintf(reader, 2): "last: past allocation",
	})
}

func TestTheLengthBesideABufferMayBeTestedElsewhere(t *testing.T) {
	const helper = "static int last(struct attribute *a) { return a->value[3]; } int f(struct attribute *a) { if (a->length < %d) return 0; return last(a); }"
	untested := fmt.Sprintf(anAttribute, "", "n")
	wantFaults(t, map[string]string{
		untested + fmt.Sprintf(helper, 4):                                            "",
		untested + fmt.Sprintf(helper, 3):                                            "last: past allocation",
		fmt.Sprintf(anAttribute, "if (n < 4) return;", "n") + fmt.Sprintf(helper, 1): "",
	})
}
