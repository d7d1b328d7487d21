// Package untrusted says what the functions of the C library, and of a few
// others, do with untrusted input: which parameters are sinks, which results
// are only measured, and which functions allocate. The sources are in the packs.
package untrusted

// This file has the sinks for text, and what hands untrusted data on.

import (
	"slices"
	"strings"

	"flowcc/rewrite/internal/ir"
)

// Name gives the library function that f is, or is a form of. It is empty for
// nil, and for a function of the program's own.
func Name(f *ir.Function) string {
	if f == nil || len(f.Bodies) > 0 && !f.System && !f.Contract.Builtin {
		return ""
	}
	name := strings.TrimPrefix(f.Contract.Name, "__builtin_")
	return strings.TrimPrefix(strings.TrimPrefix(name, "__isoc99_"), "__isoc23_")
}

// Sink is a kind of place that takes no untrusted input.
type Sink uint8

// The sinks.
const (
	Declared Sink = iota // by the directive sink
	Command
	Format
	Library
	SQL
	Index
	Offset
	ArraySize
	Size
)

// CWE is the number of the weakness that input at the sink is.
func (s Sink) CWE() int {
	return [...]int{Declared: 20, Command: 78, Format: 134, Library: 114, SQL: 89, Index: 129, Offset: 823, ArraySize: 789, Size: 805}[s]
}

// TextSink gives the parameter of a function that takes no untrusted text, or -1.
func TextSink(f *ir.Function) (param int, sink Sink) {
	switch name := Name(f); name {
	case "":
	case "system", "popen", "execl", "execle", "execlp", "execv", "execve", "execvp", "execvpe":
		return 0, Command
	case "execveat", "posix_spawn", "posix_spawnp":
		return 1, Command
	case "dlopen":
		return 0, Library
	case "dlmopen":
		return 1, Library
	case "sqlite3_exec", "sqlite3_get_table", "sqlite3_prepare", "sqlite3_prepare_v2", "sqlite3_prepare_v3",
		"sqlite3_prepare16", "sqlite3_prepare16_v2", "sqlite3_prepare16_v3",
		"PQexec", "PQexecParams", "PQsendQuery", "PQsendQueryParams",
		"mysql_query", "mysql_real_query", "mysql_send_query", "mysql_real_query_nonblocking", "mysql_stmt_prepare":
		return 1, SQL
	case "PQprepare", "PQsendPrepare":
		return 2, SQL
	default:
		if TakesFormat(f) {
			return lastNamed(f.Contract), Format
		}
	}
	return -1, Declared
}

// TakesFormat says whether a function is of the printf or the scanf family.
func TakesFormat(f *ir.Function) bool {
	name := Name(f)
	return name != "" && (f.System || f.Contract.Builtin) &&
		(f.Contract.Role == ir.Formats || strings.HasSuffix(name, "printf") || strings.HasSuffix(name, "scanf") || name == "error_at_line")
}

// lastNamed gives the parameter before "..." or before the va_list.
func lastNamed(c *ir.Contract) int {
	for i, s := range slices.Backward(c.Params) {
		if s.Format || s.Type != nil && s.Type.Number != ir.VaList {
			return i
		}
	}
	return -1
}

// Arguments gives the first parameter of a function that holds the arguments of the program that it starts, or -1.
func Arguments(f *ir.Function) int {
	switch Name(f) {
	case "execl", "execle", "execlp", "execv", "execve", "execvp", "execvpe", "fexecve":
		return 1
	case "execveat":
		return 2
	case "posix_spawn", "posix_spawnp":
		return 4
	}
	return -1
}

// Parses says whether the number that a function returns is read from the data
// that it is given. Any other such number is a count or a verdict.
func Parses(name string) bool {
	return strings.HasPrefix(name, "ato") || strings.HasPrefix(name, "wcsto") && name != "wcstombs" || strings.HasPrefix(name, "strto") ||
		name == "a64l" || name == "inet_addr" || name == "inet_network"
}

// StoresByte says whether a function writes the number that it is given, and does not take it as a size.
func StoresByte(name string, param int) bool {
	return param == 1 && slices.Contains([]string{"memset", "wmemset", "memset_explicit", "wctomb", "wcrtomb", "c8rtomb", "c16rtomb", "c32rtomb"}, name)
}

// WritesDigits says whether a function makes trusted text of any number or address.
func WritesDigits(name string) bool {
	return slices.Contains([]string{
		"inet_ntop", "inet_net_ntop", "inet_neta", "strftime", "strftime_l", "ctime", "ctime_r", "asctime", "asctime_r",
		"gcvt", "ecvt", "fcvt", "strfromd", "strfromf", "strfroml",
	}, name)
}

// Equates says whether a result of 0 shows that two texts are the same all through.
func Equates(name string) bool {
	return name == "strcmp" || name == "strcasecmp" || name == "wcscmp" || name == "wcscasecmp"
}

// Scatters says whether a function fills the buffers that its argument points to, and not that argument.
func Scatters(name string) bool {
	return name == "recvmsg" || name == "recvmmsg" || name == "readv" || strings.HasPrefix(name, "preadv")
}

// Table is one of the tables that the macros of the C library index.
type Table uint8

// The tables.
const (
	NoTable Table = iota
	Classes
	Cases
	Descriptors // an fd_set. A descriptor that comes with a message is the kernel's
)

// TableOf says which of them a pointer is.
func TableOf(b *ir.Body, pointer ir.Value) Table {
	in := b.At(pointer)
	if array := b.At(in.X); in.Op == ir.Ref && array.Field != nil && strings.HasSuffix(array.Field.Name, "fds_bits") {
		return Descriptors
	} else if in.Op != ir.Load || b.At(in.X).Op != ir.Deref {
		return NoTable
	}
	if call := b.At(b.At(in.X).X); call.Op == ir.Call {
		switch Name(b.Callee(call)) {
		case "__ctype_b_loc":
			return Classes
		case "__ctype_tolower_loc", "__ctype_toupper_loc":
			return Cases
		}
	}
	return NoTable
}
