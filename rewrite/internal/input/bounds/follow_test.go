package bounds_test

import "testing"

func TestAFaultThatOnlyFollowsFromAnEarlierOneIsNoSecondError(t *testing.T) {
	const put = "static void put(unsigned *at, const char *p, unsigned n) { memcpy(table + *at, p, n); *at += n; }"
	const end = "static void end(unsigned *at) { *(table + *at) = 0; }"
	wantFaults(t, map[string]string{
		put + end + inF(anyNumber+"unsigned at = 0; put(&at, t, n); end(&at);"):                "put: no test",
		put + end + inF(anyNumber+"unsigned at = 0; put(&at, t, n); at = number(); end(&at);"): "end: no test, put: no test",
	})
}

func TestTheSameAccessAfterAnotherTestGetsItsOwnError(t *testing.T) {
	wantFaults(t, map[string]string{
		inF(anyNumber + "if (n > 12) return; t[n] = 0; if (n > 10) return; t[n] = 0;"): "f: reaches 10, f: reaches 12",
	})
}
