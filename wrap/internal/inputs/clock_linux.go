package inputs

import (
	"time"

	"golang.org/x/sys/unix"
)

// Now is the earliest time that a file can get if it is changed from now on.
// The kernel stamps files by a clock that is up to one tick behind.
func Now() time.Time {
	var now unix.Timespec
	if unix.ClockGettime(unix.CLOCK_REALTIME_COARSE, &now) != nil {
		return time.Now().Add(-settling)
	}
	return time.Unix(now.Unix())
}
