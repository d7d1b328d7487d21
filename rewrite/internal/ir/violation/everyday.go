package violation

// This file has what the checks of wipes and of verifications find.

import "flowcc/rewrite/internal/ir"

// Lapse is a way in which a secret stays in memory.
type Lapse uint8

// The lapses.
const (
	LeftOnExit Lapse = iota // if (failed) return; ... explicit_bzero(key, sizeof key);
	FreedBare               // free(s->key); where another function wipes s->key first
	Droppable               // memset(key, 0, sizeof key); return;
)

// Unwiped is a secret that stays in memory.
type Unwiped struct {
	Lapse Lapse
	// Name is the variable or member that holds it, and Wiped where the program does wipe that, if it is not a Droppable.
	Name  string
	Wiped ir.Pos
}

// Unverified is an answer of a verification that the code does not tell from success.
type Unverified struct {
	// By is the contract, and Answer the failure or error.
	By     *ir.Annotation
	Answer int64
	// Dropped says that nothing tests it.
	Dropped bool
}
