package untrusted

// This file has the functions that take the size of a buffer, and those that allocate.

import "strings"

// Sized says how a function is told the size of its buffers. Parameters count from 0.
type Sized struct {
	// Size is in elements, and Each is the parameter that gives their size, or -1.
	Size, Each int
	Buffers    []int
	// Wide says that the elements are those that the buffers' types say, and not bytes.
	Wide bool
	// Counts says that the result is at most Size.
	Counts bool
}

// SizedBy describes a function, and says whether it has such parameters.
func SizedBy(name string) (Sized, bool) {
	of := func(size int, buffers ...int) Sized { return Sized{Size: size, Each: -1, Buffers: buffers} }
	var s Sized
	switch name {
	case "memcpy", "memmove", "mempcpy", "__mempcpy", "bcopy", "memcmp", "bcmp", "swab", "timingsafe_bcmp", "timingsafe_memcmp", "CRYPTO_memcmp":
		s = of(2, 0, 1)
	case "wmemcpy", "wmemmove", "wmempcpy", "wmemcmp":
		s = of(2, 0, 1)
		s.Wide = true
	case "memccpy":
		s = of(3, 0)
	case "memset", "memset_explicit", "explicit_memset", "memchr", "memrchr", "strncpy", "stpncpy", "strncat", "strlcpy", "strlcat", "strxfrm":
		s = of(2, 0)
	case "wmemset", "wmemchr", "wcsncpy", "wcsncat", "mbstowcs":
		s = of(2, 0)
		s.Wide = true
	case "bzero", "explicit_bzero", "snprintf", "vsnprintf", "fgets", "fgets_unlocked", "strftime", "getcwd", "gethostname",
		"getrandom", "getentropy", "arc4random_buf", "memmem":
		s = of(1, 0)
	case "swprintf", "vswprintf", "fgetws":
		s = of(1, 0)
		s.Wide = true
	case "read", "pread", "pread64", "recv", "recvfrom", "readlink", "write", "pwrite", "pwrite64", "send", "sendto",
		"SSL_read", "SSL_peek", "SSL_write", "BIO_read", "BIO_write", "mbedtls_ssl_read", "mbedtls_ssl_write", "mbedtls_net_recv", "mbedtls_net_send":
		s = of(2, 1)
		s.Counts = true
	case "SSL_read_ex", "SSL_peek_ex", "SSL_write_ex":
		s = of(2, 1)
	case "fread", "fread_unlocked", "fwrite", "fwrite_unlocked":
		s = Sized{Size: 2, Each: 1, Buffers: []int{0}, Counts: true}
	default:
		return s, false
	}
	return s, true
}

// Allocates gives the parameters whose product is the size of what a function returns, or nil.
func Allocates(name string) []int {
	switch name {
	case "malloc", "alloca", "alloca_with_align", "valloc", "pvalloc", "CRYPTO_malloc", "CRYPTO_zalloc", "sodium_malloc":
		return []int{0}
	case "calloc", "mbedtls_calloc":
		return []int{0, 1}
	case "realloc", "aligned_alloc", "memalign", "mmap", "mmap64", "CRYPTO_realloc":
		return []int{1}
	case "reallocarray":
		return []int{1, 2}
	}
	return nil
}

// OnStack says whether a function's first argument is a size that the stack must hold.
func OnStack(name string) bool { return name == "alloca" || name == "alloca_with_align" }

// Converts says whether a function's result depends on its arguments alone, so that a test of one call holds for the next.
func Converts(name string) bool {
	return Parses(name) || strings.HasPrefix(name, "ntoh") || strings.HasPrefix(name, "hton") || strings.HasPrefix(name, "__bswap_") ||
		name == "abs" || name == "labs" || name == "llabs" || name == "tolower" || name == "toupper"
}

// ReadsCharacter says whether a function returns a byte or EOF.
func ReadsCharacter(name string) bool {
	name = strings.TrimSuffix(name, "_unlocked")
	return name == "getc" || name == "fgetc" || name == "getchar"
}
