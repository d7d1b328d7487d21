package spelling

import "testing"

func TestNearestTarget(t *testing.T) {
	names := map[string]bool{}
	for _, name := range []string{"password", "struct account.pin", "log_in", "send_all", "key_a", "key_b", "key_c"} {
		names[name] = true
	}
	for target, want := range map[string]string{
		"pasword":                "password",
		"PASSWORD":               "password",
		"passwd":                 "password",
		"pasw":                   "",
		"log_xy":                 "log_in",
		"logxyz":                 "",
		"password":               "",
		"account.pin":            "struct account.pin",
		"union acount.pin":       "struct account.pin",
		"key_x":                  "key_a",
		"key_bb":                 "key_b",
		"login calls sendall":    "log_in calls send_all",
		"key_b calls sendall":    "key_b calls send_all",
		"login calls unheard_of": "log_in calls unheard_of",
		"key_b calls send_all":   "",
		"":                       "",
	} {
		if got := NearestTarget(target, names); got != want {
			t.Errorf("%q: got %q, want %q", target, got, want)
		}
	}
}
