// Package propose guesses which data of a project is secret, for a first policy.
// It follows data only roughly, and so proves nothing: the check does that.
package propose

// This file defines what is noted of one translation unit.

import "flowcc/rewrite/internal/report"

// Unit is what one translation unit shows of its data. It holds no syntax, so
// that one can be kept for each file of a project.
type Unit struct {
	places map[id]*place
	moves  []move
	clues  []clue
	// named are the functions that the unit calls or takes the address of.
	named map[id]bool
	// functions are those that it defines or calls, and calledThrough the pointers that it calls.
	functions     map[id]*function
	calledThrough map[id]bool
	// packs are those whose headers it uses, and implements those of which it defines a function.
	packs, implements []string
}

// id is equal for one place in every unit.
type id struct {
	role role
	// file is set for what has no linkage outside its file.
	file string
	// owner is the struct or the function, and name the member, variable or
	// function. A parameter has a number instead, since declarations differ in names.
	owner, name string
	number      int
}

// role is a kind of place.
type role uint8

const (
	member role = iota + 1
	global
	local
	parameter
	// output is what a function writes behind a parameter.
	output
	// result is what a function returns. It stands for the function too.
	result
)

// outlivesCalls says that what one call leaves there, any other may read.
func (r role) outlivesCalls() bool { return r == member || r == global }

// function gives the id of the function that a parameter belongs to.
func (i id) function() id { return id{role: result, file: i.file, name: i.owner} }

// function is what the units show of a function.
type function struct {
	// defined says that the project has its body, and called that some call names it.
	defined, called bool
	// known says that flowcc has a contract for it, and allocates that it calls an allocator of the C library.
	known, allocates bool
	service          service
	pos              report.Pos
	unit             int
}

// place is a variable, member or parameter that a for(...) line can label.
type place struct {
	id
	// target goes in the for(...). If the place is a member of a struct with no
	// name, target holds that struct and part is the member.
	target, part string
	// spelling is the place's own name, and context that of its struct or function.
	spelling, context string
	shape             shape
	isArray           bool
	pos               report.Pos
	unit              int
	// used says that some code names it, and labelled that it has an annotation.
	used, labelled bool
	// inUnion says that other members would share its secrecy.
	inUnion bool
	// besideUser says that a neighbouring member or parameter holds a user's name.
	besideUser bool
	// onlyBuffer says that no other member of its struct holds text or bytes.
	onlyBuffer bool
	// prose says that it starts as a literal such as a prompt or a keyword.
	prose bool
	// steps says that it is a pointer which the code moves along, as in p += n.
	steps bool
	// isLine says that the lines of a file are read into it, and isWipedLine that it is wiped afterwards.
	isLine, isWipedLine bool
	// inCipher says that only a file which implements a cipher or a hash can name it.
	inCipher bool
	// service is set for a function pointer that looks like part of an allocator.
	service service
}

// shape is as much of a type as tells whether it can hold a secret.
type shape uint8

const (
	// other is a number, a function or the like: at most a length or a flag.
	other shape = iota
	// text is a pointer to char or void, or an array of char.
	text
	// bytesPointer and bytesArray hold unsigned char, or wider unsigned numbers.
	bytesPointer
	bytesArray
	// bigNumber is a library's number of any size, such as a BIGNUM.
	bigNumber
	// opaque is any other struct, a pointer to one, or a list of pointers.
	opaque
)

func (s shape) isBuffer() bool { return s == text || s == bytesPointer || s == bytesArray }

// move says that data may go from one place to another.
type move struct {
	from, to id
	way      way
	// exact says that it is the same data or a copy, and not just made from it.
	exact bool
	form  form
}

// form is how the data at the end of an exact move is related to that at its start. The zero form is the same pointer.
type form uint8

const (
	// pointerInto: to = from + n
	pointerInto form = iota + 1
	// copied: strcpy(to, from)
	copied
)

// way is how a move crosses the bounds of a function.
type way uint8

const (
	within way = iota
	intoCall
	outOfCall
)

// clue is a call that shows what a place holds.
type clue struct {
	at       id
	kind     clueKind
	function string
	// secret is what a usedAsSecret clue takes the data for.
	secret kind
	// inHelper says that the clue has been followed into a function that was called on the way.
	inHelper bool
	// fromHelper says that it has been followed out of a function to a caller.
	fromHelper bool
}

type clueKind uint8

const (
	// usedAsSecret is an argument for a pack's key or password.
	usedAsSecret clueKind = iota
	// typedIn is a password that the user types.
	typedIn
	// usedAsPath is an argument that names a file.
	usedAsPath
	// workingDirectory is a path that the system gives, so that "pwd" means no password.
	workingDirectory
	// privateNumber is a big number that a library takes or gives as part of a private key.
	privateNumber
	// matched is text that is compared with a literal, so that it is a keyword and no password.
	matched
	// splitOff is a word of some text, so that "token" means no secret.
	splitOff
)
