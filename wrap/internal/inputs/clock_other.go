//go:build !linux

package inputs

import "time"

// Now is the earliest time that a file can get if it is changed from now on.
func Now() time.Time { return time.Now().Add(-settling) }
