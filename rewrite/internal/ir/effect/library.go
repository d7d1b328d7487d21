package effect

// This file knows which functions of the C library hold on to a pointer, or come back twice.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
)

// Store is a place in which the C library keeps pointers for the program.
type Store uint8

// The stores.
const (
	Events Store = iota
	ThreadSlots
	// Stores counts them.
	Stores
)

// Deposit is a function that puts a pointer in a store, or returns one from there.
type Deposit struct {
	Store Store
	// Argument is the pointer or the struct that holds it, or -1 for the result.
	Argument int
	Returns  bool
}

// DepositOf says what a function does with a store, if anything.
func DepositOf(c *ir.Contract) (Deposit, bool) {
	if f := c.Func; f == nil || !f.System || len(f.Bodies) > 0 || c.By != nil {
		return Deposit{}, false
	}
	var d Deposit
	switch c.Name {
	case "epoll_ctl":
		d = Deposit{Events, 3, false}
	case "epoll_wait", "epoll_pwait", "epoll_pwait2":
		d = Deposit{Events, 1, true}
	case "pthread_setspecific", "tss_set":
		d = Deposit{ThreadSlots, 1, false}
	case "pthread_getspecific", "tss_get":
		return Deposit{ThreadSlots, -1, true}, c.Result.Type.Kind == ir.Pointer
	default:
		return Deposit{}, false
	}
	return d, d.Argument < len(c.Params) && c.Params[d.Argument].Type.Kind == ir.Pointer
}

// readsLater says whether a function may get at the data behind its pointers after it has returned.
func readsLater(c *ir.Contract) bool {
	_, deposits := DepositOf(c)
	return deposits || c.Func != nil && c.Func.System && slices.Contains([]string{
		"putenv", "setbuf", "setbuffer", "setvbuf", "fmemopen", "openlog", "aio_write", "lio_listio", "vmsplice",
	}, c.Name)
}

func isSetjmp(name string) bool {
	return slices.Contains([]string{"setjmp", "_setjmp", "sigsetjmp", "__sigsetjmp", "__builtin_setjmp", "vfork", "getcontext", "swapcontext"}, name)
}
