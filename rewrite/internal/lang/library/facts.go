package library

// This file has the facts, each with the word that states it in the table.

import "flowcc/rewrite/internal/lang/annot"

// Facts is what is known of a function beside its contract.
type Facts struct {
	Role   Role
	Traits Traits
	// Callback is calls_back(3 with 4): a calls directive that holds only under inference, which alone can follow it.
	Callback *Callback
	// Deposit is deposits(4 in events) or withdraws(2 from events).
	Deposit *Deposit
	// Size is size(3 of 1, 2).
	Size *Size
	// Allocates is allocates(1, 2): the product of these parameters is the size of the result.
	Allocates []annot.Slot
	// TextSink is command(1), loads(1) or sql(2).
	TextSink *TextSink
	// Argv is argv(2): from this parameter on come the arguments of the program that is started.
	Argv *annot.Slot
	// Relay is relays(4 to 2), or relays(... to return) for the text that a format's %s takes: untrusted input goes this way, whatever secrets do.
	Relay *Relay
	// TypedIn is typed_in(return, 2): a password that the user types comes out there.
	TypedIn []annot.Slot
	// PrivateNumbers is private_numbers(4): the big numbers that go in or come out there are a private key.
	PrivateNumbers []annot.Slot
	// PasswordIf is password_if(3, 2 is 6 7): the argument is a password in these calls, and plain in all others.
	PasswordIf *Choice
	// PlainIf is plain_if(4, 2 is 0): the argument is sent in the clear in these calls.
	PlainIf *Choice
}

// Is says whether the function has any of the traits.
func (f *Facts) Is(traits Traits) bool { return f.Traits&traits != 0 }

// TakesFormat says whether the function is of the printf or the scanf family.
func (f *Facts) TakesFormat() bool { return f.Role == Formats || f.Is(Scans|TakesFormat) }

// Role is what a function is for.
type Role uint8

// The roles.
const (
	NoRole     Role = iota
	Measures        // its result is the length of text, as that of strlen
	Compares        // its result says whether two things are equal, and it stops at the first difference
	Formats         // it is of the printf family
	Sorts           // the result of its callback decides the order of its first argument
	Searches        // the result of its callback decides its own
	StartsList      // va_start
	CopiesList      // va_copy
)

var roleWords = map[string]Role{
	"measures": Measures, "compares": Compares, "formats": Formats, "sorts": Sorts, "searches": Searches,
	"starts_list": StartsList, "copies_list": CopiesList,
}

// Traits is a set of the facts that need no parameter.
type Traits uint64

// The traits.
const (
	ReadsText        Traits = 1 << iota // it reads each const char * up to its first zero
	TakesFormat                         // it has a format that flowcc does not read, as wprintf does
	Scans                               // it is of the scanf family
	ReadsLater                          // it may read behind its pointers after it has returned, as putenv does
	ReturnsTwice                        // setjmp
	ExitsOnStatus                       // it does not return if its first argument is not 0, as glibc's error
	OnStack                             // the stack must hold what it allocates
	Frees                               // it does not read the data behind its first argument
	Wide                                // its size counts the elements of its buffers, and not bytes
	Counts                              // its result is at most its size
	CountsMessage                       // its result is at most the size of the buffers in its struct msghdr
	Parses                              // the number that it returns is read from its data, and is no count or verdict
	Pumps                               // it moves data from the member next_in of its first argument to next_out, as deflate does
	Exits                               // it ends the process as the program means it to, where abort does not
	Clears                              // it wipes the data behind its first argument, and then frees it
	Droppable                           // the compiler knows that it only stores, and may leave it out
	Pure                                // its result depends on its arguments alone
	Absolute                            // its result is not negative
	ChangesCase                         // its result is a character
	Classifies                          // it tests a character, as isalpha does
	TestsDigit                          // isdigit
	ClassTable                          // it gives the table that the macro isalpha indexes
	CaseTable                           // it gives the table that the macro tolower indexes
	ReadsCharacter                      // it returns a byte or EOF
	StoresByte                          // it writes its second argument, which is no size
	WritesDigits                        // it makes trusted text of any number or address
	Equates                             // a result of 0 shows that two texts are the same all through
	Scatters                            // it fills the buffers that its argument points to, as readv does
	Receives                            // it reads from a socket
	Duplicates                          // its first argument becomes a copy of its second
	NamesDirectory                      // it gives the working directory, which is often called pwd
	Allocator                           // it gives a new object or frees one, and a pointer to it is an allocator
	Sends                               // it writes to a socket, a connection or a descriptor, and so is less likely a log
	Appends                             // it adds to the text of its first argument, and ends that anew
	Splits                              // its result is one word of a line
	Maps                                // it has the parameters of mmap
	Attaches                            // its result is always memory that other processes share
	SetsPointer                         // it stores a new pointer behind its char **, and writes nothing through the old one
	Finds                               // its result is null, or points into the data of its first argument, as that of strchr
	FindsWhole                          // all of another argument lies where its result points, as with strstr
	Spans                               // its result is at most the length of its first argument, as that of strcspn
	AcceptsSet                          // strspn
	TestsWord                           // it accepts only letters and digits, as isalnum does
	CopiesText                          // it writes the text of its second argument to its first, as strcpy does
	PrintsText                          // it writes what its format makes to its first argument
	ReadsLine                           // it writes a line of any length to its first argument, as gets does
	Terminates                          // the text that it writes is shorter than its size
	ReturnsCopy                         // its result is a new copy of the text of its first argument
	OpensSocket                         // its result is the descriptor of a socket
	ReadsDescriptor                     // it is like recv if its stream, or else its first argument, is a socket
	OpensFile                           // it gives a descriptor or a stream that no peer is behind
	CopiesDescriptor                    // its result is a descriptor or a stream for its first argument
	ReadsDatagram                       // what it receives may be one datagram
)

var traitWords = map[string]Traits{
	"reads_text": ReadsText, "takes_format": TakesFormat, "scans": Scans, "reads_later": ReadsLater, "returns_twice": ReturnsTwice,
	"exits_on_status": ExitsOnStatus, "on_stack": OnStack, "frees": Frees, "wide": Wide, "counts": Counts, "counts_message": CountsMessage,
	"exits": Exits, "clears": Clears, "droppable": Droppable, "pumps": Pumps, "parses": Parses | Pure, "pure": Pure, "absolute": Absolute, "changes_case": ChangesCase, "classifies": Classifies,
	"tests_digit": TestsDigit, "class_table": ClassTable, "case_table": CaseTable, "reads_character": ReadsCharacter,
	"stores_byte": StoresByte, "writes_digits": WritesDigits, "equates": Equates, "scatters": Scatters, "receives": Receives,
	"duplicates": Duplicates, "names_directory": NamesDirectory, "splits": Splits, "allocator": Allocator, "sends": Sends,
	"appends": Appends,
	"maps":    Maps, "attaches": Attaches, "sets_pointer": SetsPointer,
	"finds": Finds, "finds_whole": FindsWhole, "spans": Spans, "accepts_set": AcceptsSet, "tests_word": TestsWord, "copies_text": CopiesText, "prints_text": PrintsText,
	"reads_line": ReadsLine, "terminates": Terminates, "returns_copy": ReturnsCopy, "opens_socket": OpensSocket, "reads_descriptor": ReadsDescriptor,
	"opens_file": OpensFile, "copies_descriptor": CopiesDescriptor, "reads_datagram": ReadsDatagram,
}

// Callback is a parameter that the function calls, and the arguments that it gives it.
type Callback struct {
	Function annot.Slot
	With     []annot.Slot
}

// Choice is a parameter whose meaning depends on the constant that is given for another.
type Choice struct {
	Param, Selector annot.Slot
	Values          []int64
}

// Relay is a way by which a function hands on untrusted input.
type Relay struct{ From, To annot.Slot }

// Store is a place in which the C library keeps pointers for the program.
type Store uint8

// The stores.
const (
	Events Store = iota
	ThreadSlots
	// Stores counts them.
	Stores
)

var storeWords = map[string]Store{"events": Events, "thread_slots": ThreadSlots}

// Deposit says that a function puts a pointer in a store, or takes one from there.
type Deposit struct {
	Store Store
	// Pointer is the pointer, or the struct that holds it.
	Pointer   annot.Slot
	Withdraws bool
}

// Size says how a function is told the size of its buffers.
type Size struct {
	// Count is the number of elements. Each, if it is set, is the size of one: size(3, 2 of 1).
	Count   annot.Slot
	Each    *annot.Slot
	Buffers []annot.Slot
}

// TextSink is a parameter that takes no untrusted text.
type TextSink struct {
	Param annot.Slot
	Kind  Sink
}

// Sink is a kind of place that takes no untrusted input.
type Sink uint8

// The sinks.
const (
	DeclaredSink Sink = iota // by the directive sink
	CommandSink
	FormatSink
	LibrarySink
	SQLSink
	IndexSink
	OffsetSink
	ArraySizeSink
	SizeSink
	TextCopySink
	PathSink
)

var sinkWords = map[string]Sink{"command": CommandSink, "loads": LibrarySink, "sql": SQLSink}

// CWE is the number of the weakness that input at the sink is.
func (s Sink) CWE() int {
	return [...]int{
		DeclaredSink: 20, CommandSink: 78, FormatSink: 134, LibrarySink: 114, SQLSink: 89,
		IndexSink: 129, OffsetSink: 823, ArraySizeSink: 789, SizeSink: 805, TextCopySink: 120, PathSink: 22,
	}[s]
}
