/* The policy of the C library: ISO C, POSIX, and the common GNU and BSD additions.
   A function that is not listed takes no secret, like any other.
   __builtin_NAME and __NAME_chk follow NAME unless they are listed themselves. */

/* Copying memory */
#pragma flowcc for(memcpy) copy(2 -> 1)
#pragma flowcc for(memcpy) flow(3 -> 1)
#pragma flowcc for(memcpy) flow(1 -> return)
#pragma flowcc for(memcpy) varies(3)
#pragma flowcc for(memcpy) points(1)
#pragma flowcc for(memmove) copy(2 -> 1)
#pragma flowcc for(memmove) flow(3 -> 1)
#pragma flowcc for(memmove) flow(1 -> return)
#pragma flowcc for(memmove) varies(3)
#pragma flowcc for(memmove) points(1)
#pragma flowcc for(mempcpy) copy(2 -> 1)
#pragma flowcc for(mempcpy) flow(3 -> 1)
#pragma flowcc for(mempcpy) flow(1 -> return)
#pragma flowcc for(mempcpy) varies(3)
#pragma flowcc for(mempcpy) points(1)
#pragma flowcc for(wmemcpy) copy(2 -> 1)
#pragma flowcc for(wmemcpy) flow(3 -> 1)
#pragma flowcc for(wmemcpy) flow(1 -> return)
#pragma flowcc for(wmemcpy) varies(3)
#pragma flowcc for(wmemcpy) points(1)
#pragma flowcc for(wmemmove) copy(2 -> 1)
#pragma flowcc for(wmemmove) flow(3 -> 1)
#pragma flowcc for(wmemmove) flow(1 -> return)
#pragma flowcc for(wmemmove) varies(3)
#pragma flowcc for(wmemmove) points(1)
#pragma flowcc for(wmempcpy) copy(2 -> 1)
#pragma flowcc for(wmempcpy) flow(3 -> 1)
#pragma flowcc for(wmempcpy) flow(1 -> return)
#pragma flowcc for(wmempcpy) varies(3)
#pragma flowcc for(wmempcpy) points(1)
#pragma flowcc for(bcopy) copy(1 -> 2)
#pragma flowcc for(bcopy) flow(3 -> 2)
#pragma flowcc for(bcopy) varies(3)
#pragma flowcc for(swab) flow(1, 3 -> 2)
#pragma flowcc for(swab) varies(3)
#pragma flowcc for(memccpy) flow(2, 3, 4 -> 1)
#pragma flowcc for(memccpy) flow(1 -> return)
#pragma flowcc for(memccpy) varies(2, 3, 4)
#pragma flowcc for(memccpy) points(1)

/* Clearing memory */
#pragma flowcc for(memset) wipe(2, 3 -> 1)
#pragma flowcc for(memset) flow(1 -> return)
#pragma flowcc for(memset) varies(3)
#pragma flowcc for(memset) points(1)
#pragma flowcc for(wmemset) wipe(2, 3 -> 1)
#pragma flowcc for(wmemset) flow(1 -> return)
#pragma flowcc for(wmemset) varies(3)
#pragma flowcc for(wmemset) points(1)
#pragma flowcc for(memset_explicit) wipe(2, 3 -> 1)
#pragma flowcc for(memset_explicit) flow(1 -> return)
#pragma flowcc for(memset_explicit) varies(3)
#pragma flowcc for(explicit_memset) wipe(2, 3 -> 1)
#pragma flowcc for(explicit_memset) flow(1 -> return)
#pragma flowcc for(explicit_memset) varies(3)
#pragma flowcc for(memset_s) wipe(3, 4 -> 1)
#pragma flowcc for(memset_s) param(2) any
#pragma flowcc for(memset_s) varies(2, 4)
#pragma flowcc for(bzero) wipe(2 -> 1)
#pragma flowcc for(bzero) varies(2)
#pragma flowcc for(explicit_bzero) wipe(2 -> 1)
#pragma flowcc for(explicit_bzero) varies(2)

/* Allocating and locking */
#pragma flowcc for(malloc) param(1) any
#pragma flowcc for(malloc) varies(1)
#pragma flowcc for(alloca) param(1) any
#pragma flowcc for(alloca) varies(1)
#pragma flowcc for(valloc) param(1) any
#pragma flowcc for(valloc) varies(1)
#pragma flowcc for(pvalloc) param(1) any
#pragma flowcc for(pvalloc) varies(1)
#pragma flowcc for(calloc) param(1, 2) any
#pragma flowcc for(calloc) varies(1, 2)
#pragma flowcc for(aligned_alloc) param(1, 2) any
#pragma flowcc for(aligned_alloc) varies(1, 2)
#pragma flowcc for(memalign) param(1, 2) any
#pragma flowcc for(memalign) varies(1, 2)
#pragma flowcc for(_mm_malloc) param(1, 2) any
#pragma flowcc for(_mm_free) param(1) any
#pragma flowcc for(posix_memalign) param(1, 2, 3) any
#pragma flowcc for(posix_memalign) varies(3)
#pragma flowcc for(realloc) flow(1 -> return)
#pragma flowcc for(realloc) param(2) any
#pragma flowcc for(realloc) varies(2)
#pragma flowcc for(reallocarray) flow(1 -> return)
#pragma flowcc for(reallocarray) param(2, 3) any
#pragma flowcc for(reallocarray) varies(2, 3)
#pragma flowcc for(free) param(1) any
#pragma flowcc for(malloc_usable_size) param(1) any
#pragma flowcc for(free_sized) param(1, 2) any
#pragma flowcc for(free_sized) varies(2)
#pragma flowcc for(freezero) param(1, 2) any
#pragma flowcc for(freezero) varies(2)
#pragma flowcc for(mlock) param(1, 2) any
#pragma flowcc for(mlock) varies(2)
#pragma flowcc for(mlock2) param(1, 2) any
#pragma flowcc for(mlock2) varies(2)
#pragma flowcc for(munlock) param(1, 2) any
#pragma flowcc for(munlock) varies(2)
#pragma flowcc for(munmap) param(1, 2) any
#pragma flowcc for(munmap) varies(2)
#pragma flowcc for(mprotect) param(1, 2) any
#pragma flowcc for(mprotect) varies(2)
#pragma flowcc for(madvise) param(1, 2) any
#pragma flowcc for(madvise) varies(2)
#pragma flowcc for(posix_madvise) param(1, 2) any
#pragma flowcc for(posix_madvise) varies(2)

/* Copying strings */
#pragma flowcc for(strcpy) flow(2 -> 1)
#pragma flowcc for(strcpy) flow(1 -> return)
#pragma flowcc for(strcpy) varies(2)
#pragma flowcc for(strcpy) points(1)
#pragma flowcc for(stpcpy) flow(2 -> 1)
#pragma flowcc for(stpcpy) flow(1 -> return)
#pragma flowcc for(stpcpy) varies(2)
#pragma flowcc for(stpcpy) points(1)
#pragma flowcc for(strcat) flow(2 -> 1)
#pragma flowcc for(strcat) flow(1 -> return)
#pragma flowcc for(strcat) varies(2)
#pragma flowcc for(strcat) points(1)
#pragma flowcc for(wcscpy) flow(2 -> 1)
#pragma flowcc for(wcscpy) flow(1 -> return)
#pragma flowcc for(wcscpy) varies(2)
#pragma flowcc for(wcscpy) points(1)
#pragma flowcc for(wcpcpy) flow(2 -> 1)
#pragma flowcc for(wcpcpy) flow(1 -> return)
#pragma flowcc for(wcpcpy) varies(2)
#pragma flowcc for(wcpcpy) points(1)
#pragma flowcc for(wcscat) flow(2 -> 1)
#pragma flowcc for(wcscat) flow(1 -> return)
#pragma flowcc for(wcscat) varies(2)
#pragma flowcc for(wcscat) points(1)
#pragma flowcc for(strncpy) flow(2, 3 -> 1)
#pragma flowcc for(strncpy) flow(1 -> return)
#pragma flowcc for(strncpy) varies(2, 3)
#pragma flowcc for(strncpy) points(1)
#pragma flowcc for(stpncpy) flow(2, 3 -> 1)
#pragma flowcc for(stpncpy) flow(1 -> return)
#pragma flowcc for(stpncpy) varies(2, 3)
#pragma flowcc for(stpncpy) points(1)
#pragma flowcc for(strncat) flow(2, 3 -> 1)
#pragma flowcc for(strncat) flow(1 -> return)
#pragma flowcc for(strncat) varies(2, 3)
#pragma flowcc for(strncat) points(1)
#pragma flowcc for(wcsncpy) flow(2, 3 -> 1)
#pragma flowcc for(wcsncpy) flow(1 -> return)
#pragma flowcc for(wcsncpy) varies(2, 3)
#pragma flowcc for(wcsncpy) points(1)
#pragma flowcc for(wcpncpy) flow(2, 3 -> 1)
#pragma flowcc for(wcpncpy) flow(1 -> return)
#pragma flowcc for(wcpncpy) varies(2, 3)
#pragma flowcc for(wcpncpy) points(1)
#pragma flowcc for(wcsncat) flow(2, 3 -> 1)
#pragma flowcc for(wcsncat) flow(1 -> return)
#pragma flowcc for(wcsncat) varies(2, 3)
#pragma flowcc for(wcsncat) points(1)
#pragma flowcc for(strlcat) flow(2, 3 -> 1)
#pragma flowcc for(strlcat) flow(1, 2 -> return)
#pragma flowcc for(strlcat) varies(2, 3)
#pragma flowcc for(wcslcat) flow(2, 3 -> 1)
#pragma flowcc for(wcslcat) flow(1, 2 -> return)
#pragma flowcc for(wcslcat) varies(2, 3)
#pragma flowcc for(strlcpy) flow(2, 3 -> 1)
#pragma flowcc for(strlcpy) flow(2 -> return)
#pragma flowcc for(strlcpy) varies(2, 3)
#pragma flowcc for(wcslcpy) flow(2, 3 -> 1)
#pragma flowcc for(wcslcpy) flow(2 -> return)
#pragma flowcc for(wcslcpy) varies(2, 3)
#pragma flowcc for(strxfrm) flow(2, 3 -> 1)
#pragma flowcc for(strxfrm) flow(2 -> return)
#pragma flowcc for(strxfrm) varies(2, 3)
#pragma flowcc for(wcsxfrm) flow(2, 3 -> 1)
#pragma flowcc for(wcsxfrm) flow(2 -> return)
#pragma flowcc for(wcsxfrm) varies(2, 3)
#pragma flowcc for(mbstowcs) flow(2, 3 -> 1)
#pragma flowcc for(mbstowcs) flow(2 -> return)
#pragma flowcc for(mbstowcs) varies(2, 3)
#pragma flowcc for(wcstombs) flow(2, 3 -> 1)
#pragma flowcc for(wcstombs) flow(2 -> return)
#pragma flowcc for(wcstombs) varies(2, 3)
#pragma flowcc for(mbtowc) flow(2, 3 -> 1)
#pragma flowcc for(mbtowc) flow(2 -> return)
#pragma flowcc for(mbtowc) varies(2, 3)
#pragma flowcc for(mbrtowc) flow(2, 3, 4 -> 1)
#pragma flowcc for(mbrtowc) flow(2 -> 4)
#pragma flowcc for(mbrtowc) flow(2, 4 -> return)
#pragma flowcc for(mbrtowc) varies(2, 3)
#pragma flowcc for(mbsrtowcs) flow(2, 3, 4 -> 1)
#pragma flowcc for(mbsrtowcs) flow(2 -> 4)
#pragma flowcc for(mbsrtowcs) flow(2, 4 -> return)
#pragma flowcc for(mbsrtowcs) varies(2, 3)
#pragma flowcc for(wcsrtombs) flow(2, 3, 4 -> 1)
#pragma flowcc for(wcsrtombs) flow(2 -> 4)
#pragma flowcc for(wcsrtombs) flow(2, 4 -> return)
#pragma flowcc for(wcsrtombs) varies(2, 3)
#pragma flowcc for(mbrtoc16) flow(2, 3, 4 -> 1)
#pragma flowcc for(mbrtoc16) flow(2 -> 4)
#pragma flowcc for(mbrtoc16) flow(2, 4 -> return)
#pragma flowcc for(mbrtoc16) varies(2, 3)
#pragma flowcc for(mbrtoc32) flow(2, 3, 4 -> 1)
#pragma flowcc for(mbrtoc32) flow(2 -> 4)
#pragma flowcc for(mbrtoc32) flow(2, 4 -> return)
#pragma flowcc for(mbrtoc32) varies(2, 3)
#pragma flowcc for(wctomb) flow(2 -> 1)
#pragma flowcc for(wctomb) flow(2 -> return)
#pragma flowcc for(wcrtomb) flow(2, 3 -> 1)
#pragma flowcc for(wcrtomb) flow(2 -> 3)
#pragma flowcc for(wcrtomb) flow(2, 3 -> return)
#pragma flowcc for(c16rtomb) flow(2, 3 -> 1)
#pragma flowcc for(c16rtomb) flow(2 -> 3)
#pragma flowcc for(c16rtomb) flow(2, 3 -> return)
#pragma flowcc for(c32rtomb) flow(2, 3 -> 1)
#pragma flowcc for(c32rtomb) flow(2 -> 3)
#pragma flowcc for(c32rtomb) flow(2, 3 -> return)

/* Measuring, comparing and searching */
#pragma flowcc for(strlen) flow(1 -> return)
#pragma flowcc for(strlen) varies(1)
#pragma flowcc for(wcslen) flow(1 -> return)
#pragma flowcc for(wcslen) varies(1)
#pragma flowcc for(strdup) flow(1 -> return)
#pragma flowcc for(strdup) varies(1)
#pragma flowcc for(wcsdup) flow(1 -> return)
#pragma flowcc for(wcsdup) varies(1)
#pragma flowcc for(basename) flow(1 -> return)
#pragma flowcc for(basename) varies(1)
#pragma flowcc for(basename) points(1)
#pragma flowcc for(__xpg_basename) flow(1 -> return)
#pragma flowcc for(__xpg_basename) varies(1)
#pragma flowcc for(__xpg_basename) points(1)
#pragma flowcc for(dirname) flow(1 -> return)
#pragma flowcc for(dirname) varies(1)
#pragma flowcc for(dirname) points(1)
#pragma flowcc for(strnlen) flow(1, 2 -> return)
#pragma flowcc for(strnlen) varies(1, 2)
#pragma flowcc for(wcsnlen) flow(1, 2 -> return)
#pragma flowcc for(wcsnlen) varies(1, 2)
#pragma flowcc for(strndup) flow(1, 2 -> return)
#pragma flowcc for(strndup) varies(1, 2)
#pragma flowcc for(mblen) flow(1, 2 -> return)
#pragma flowcc for(mblen) varies(1, 2)
#pragma flowcc for(strcmp) flow(1, 2 -> return)
#pragma flowcc for(strcmp) varies(1, 2)
#pragma flowcc for(strcoll) flow(1, 2 -> return)
#pragma flowcc for(strcoll) varies(1, 2)
#pragma flowcc for(strcasecmp) flow(1, 2 -> return)
#pragma flowcc for(strcasecmp) varies(1, 2)
#pragma flowcc for(strverscmp) flow(1, 2 -> return)
#pragma flowcc for(strverscmp) varies(1, 2)
#pragma flowcc for(wcscmp) flow(1, 2 -> return)
#pragma flowcc for(wcscmp) varies(1, 2)
#pragma flowcc for(wcscoll) flow(1, 2 -> return)
#pragma flowcc for(wcscoll) varies(1, 2)
#pragma flowcc for(wcscasecmp) flow(1, 2 -> return)
#pragma flowcc for(wcscasecmp) varies(1, 2)
#pragma flowcc for(strchr) flow(1, 2 -> return)
#pragma flowcc for(strchr) varies(1, 2)
#pragma flowcc for(strchr) points(1)
#pragma flowcc for(strrchr) flow(1, 2 -> return)
#pragma flowcc for(strrchr) varies(1, 2)
#pragma flowcc for(strrchr) points(1)
#pragma flowcc for(strchrnul) flow(1, 2 -> return)
#pragma flowcc for(strchrnul) varies(1, 2)
#pragma flowcc for(strchrnul) points(1)
#pragma flowcc for(index) flow(1, 2 -> return)
#pragma flowcc for(index) varies(1, 2)
#pragma flowcc for(index) points(1)
#pragma flowcc for(rindex) flow(1, 2 -> return)
#pragma flowcc for(rindex) varies(1, 2)
#pragma flowcc for(rindex) points(1)
#pragma flowcc for(rawmemchr) flow(1, 2 -> return)
#pragma flowcc for(rawmemchr) varies(1, 2)
#pragma flowcc for(rawmemchr) points(1)
#pragma flowcc for(wcschr) flow(1, 2 -> return)
#pragma flowcc for(wcschr) varies(1, 2)
#pragma flowcc for(wcschr) points(1)
#pragma flowcc for(wcsrchr) flow(1, 2 -> return)
#pragma flowcc for(wcsrchr) varies(1, 2)
#pragma flowcc for(wcsrchr) points(1)
#pragma flowcc for(strstr) flow(1, 2 -> return)
#pragma flowcc for(strstr) varies(1, 2)
#pragma flowcc for(strstr) points(1)
#pragma flowcc for(strcasestr) flow(1, 2 -> return)
#pragma flowcc for(strcasestr) varies(1, 2)
#pragma flowcc for(strcasestr) points(1)
#pragma flowcc for(wcsstr) flow(1, 2 -> return)
#pragma flowcc for(wcsstr) varies(1, 2)
#pragma flowcc for(wcsstr) points(1)
#pragma flowcc for(strspn) flow(1, 2 -> return)
#pragma flowcc for(strspn) varies(1, 2)
#pragma flowcc for(strcspn) flow(1, 2 -> return)
#pragma flowcc for(strcspn) varies(1, 2)
#pragma flowcc for(strpbrk) flow(1, 2 -> return)
#pragma flowcc for(strpbrk) varies(1, 2)
#pragma flowcc for(strpbrk) points(1)
#pragma flowcc for(wcsspn) flow(1, 2 -> return)
#pragma flowcc for(wcsspn) varies(1, 2)
#pragma flowcc for(wcscspn) flow(1, 2 -> return)
#pragma flowcc for(wcscspn) varies(1, 2)
#pragma flowcc for(wcspbrk) flow(1, 2 -> return)
#pragma flowcc for(wcspbrk) varies(1, 2)
#pragma flowcc for(wcspbrk) points(1)
#pragma flowcc for(strsep) flow(1, 2 -> return)
#pragma flowcc for(strsep) varies(1, 2)
#pragma flowcc for(strsep) points(1)
#pragma flowcc for(memcmp) flow(1, 2, 3 -> return)
#pragma flowcc for(memcmp) varies(1, 2, 3)
#pragma flowcc for(bcmp) flow(1, 2, 3 -> return)
#pragma flowcc for(bcmp) varies(1, 2, 3)
#pragma flowcc for(wmemcmp) flow(1, 2, 3 -> return)
#pragma flowcc for(wmemcmp) varies(1, 2, 3)
#pragma flowcc for(strncmp) flow(1, 2, 3 -> return)
#pragma flowcc for(strncmp) varies(1, 2, 3)
#pragma flowcc for(strncasecmp) flow(1, 2, 3 -> return)
#pragma flowcc for(strncasecmp) varies(1, 2, 3)
#pragma flowcc for(wcsncmp) flow(1, 2, 3 -> return)
#pragma flowcc for(wcsncmp) varies(1, 2, 3)
#pragma flowcc for(wcsncasecmp) flow(1, 2, 3 -> return)
#pragma flowcc for(wcsncasecmp) varies(1, 2, 3)
#pragma flowcc for(memchr) flow(1, 2, 3 -> return)
#pragma flowcc for(memchr) varies(1, 2, 3)
#pragma flowcc for(memchr) points(1)
#pragma flowcc for(memrchr) flow(1, 2, 3 -> return)
#pragma flowcc for(memrchr) varies(1, 2, 3)
#pragma flowcc for(memrchr) points(1)
#pragma flowcc for(wmemchr) flow(1, 2, 3 -> return)
#pragma flowcc for(wmemchr) varies(1, 2, 3)
#pragma flowcc for(wmemchr) points(1)
#pragma flowcc for(memmem) flow(1, 2, 3, 4 -> return)
#pragma flowcc for(memmem) varies(1, 2, 3, 4)
#pragma flowcc for(memmem) points(1)
#pragma flowcc for(timingsafe_bcmp) flow(1, 2, 3 -> return)
#pragma flowcc for(timingsafe_bcmp) varies(3)
#pragma flowcc for(timingsafe_memcmp) flow(1, 2, 3 -> return)
#pragma flowcc for(timingsafe_memcmp) varies(3)
#pragma flowcc for(consttime_memequal) flow(1, 2, 3 -> return)
#pragma flowcc for(consttime_memequal) varies(3)
#pragma flowcc for(strtok_r) flow(1, 2 -> 3)
#pragma flowcc for(strtok_r) flow(1, 2, 3 -> return)
#pragma flowcc for(strtok_r) varies(1, 2)
#pragma flowcc for(strtok_r) points(1)
#pragma flowcc for(wcstok) flow(1, 2 -> 3)
#pragma flowcc for(wcstok) flow(1, 2, 3 -> return)
#pragma flowcc for(wcstok) varies(1, 2)
#pragma flowcc for(wcstok) points(1)
/* strtok remembers its string, and later calls hand out the rest without a label. */
#pragma flowcc for(strtok) param(1, 2) plain
#pragma flowcc for(strtok) points(1)

/* Conversions */
#pragma flowcc for(atoi) flow(1 -> return)
#pragma flowcc for(atoi) varies(1)
#pragma flowcc for(atol) flow(1 -> return)
#pragma flowcc for(atol) varies(1)
#pragma flowcc for(atoll) flow(1 -> return)
#pragma flowcc for(atoll) varies(1)
#pragma flowcc for(atof) flow(1 -> return)
#pragma flowcc for(atof) varies(1)
#pragma flowcc for(a64l) flow(1 -> return)
#pragma flowcc for(a64l) varies(1)
#pragma flowcc for(inet_addr) flow(1 -> return)
#pragma flowcc for(inet_addr) varies(1)
#pragma flowcc for(inet_network) flow(1 -> return)
#pragma flowcc for(inet_network) varies(1)
#pragma flowcc for(strtol) flow(1 -> 2)
#pragma flowcc for(strtol) flow(1, 3 -> return)
#pragma flowcc for(strtol) varies(1)
#pragma flowcc for(strtoll) flow(1 -> 2)
#pragma flowcc for(strtoll) flow(1, 3 -> return)
#pragma flowcc for(strtoll) varies(1)
#pragma flowcc for(strtoul) flow(1 -> 2)
#pragma flowcc for(strtoul) flow(1, 3 -> return)
#pragma flowcc for(strtoul) varies(1)
#pragma flowcc for(strtoull) flow(1 -> 2)
#pragma flowcc for(strtoull) flow(1, 3 -> return)
#pragma flowcc for(strtoull) varies(1)
#pragma flowcc for(strtoimax) flow(1 -> 2)
#pragma flowcc for(strtoimax) flow(1, 3 -> return)
#pragma flowcc for(strtoimax) varies(1)
#pragma flowcc for(strtoumax) flow(1 -> 2)
#pragma flowcc for(strtoumax) flow(1, 3 -> return)
#pragma flowcc for(strtoumax) varies(1)
#pragma flowcc for(wcstol) flow(1 -> 2)
#pragma flowcc for(wcstol) flow(1, 3 -> return)
#pragma flowcc for(wcstol) varies(1)
#pragma flowcc for(wcstoll) flow(1 -> 2)
#pragma flowcc for(wcstoll) flow(1, 3 -> return)
#pragma flowcc for(wcstoll) varies(1)
#pragma flowcc for(wcstoul) flow(1 -> 2)
#pragma flowcc for(wcstoul) flow(1, 3 -> return)
#pragma flowcc for(wcstoul) varies(1)
#pragma flowcc for(wcstoull) flow(1 -> 2)
#pragma flowcc for(wcstoull) flow(1, 3 -> return)
#pragma flowcc for(wcstoull) varies(1)
#pragma flowcc for(wcstoimax) flow(1 -> 2)
#pragma flowcc for(wcstoimax) flow(1, 3 -> return)
#pragma flowcc for(wcstoimax) varies(1)
#pragma flowcc for(wcstoumax) flow(1 -> 2)
#pragma flowcc for(wcstoumax) flow(1, 3 -> return)
#pragma flowcc for(wcstoumax) varies(1)
#pragma flowcc for(strtod) flow(1 -> 2)
#pragma flowcc for(strtod) flow(1 -> return)
#pragma flowcc for(strtod) varies(1)
#pragma flowcc for(strtof) flow(1 -> 2)
#pragma flowcc for(strtof) flow(1 -> return)
#pragma flowcc for(strtof) varies(1)
#pragma flowcc for(strtold) flow(1 -> 2)
#pragma flowcc for(strtold) flow(1 -> return)
#pragma flowcc for(strtold) varies(1)
#pragma flowcc for(wcstod) flow(1 -> 2)
#pragma flowcc for(wcstod) flow(1 -> return)
#pragma flowcc for(wcstod) varies(1)
#pragma flowcc for(wcstof) flow(1 -> 2)
#pragma flowcc for(wcstof) flow(1 -> return)
#pragma flowcc for(wcstof) varies(1)
#pragma flowcc for(wcstold) flow(1 -> 2)
#pragma flowcc for(wcstold) flow(1 -> return)
#pragma flowcc for(wcstold) varies(1)
#pragma flowcc for(inet_aton) flow(1 -> 2)
#pragma flowcc for(inet_aton) flow(1 -> return)
#pragma flowcc for(inet_aton) varies(1)
#pragma flowcc for(inet_pton) flow(2 -> 3)
#pragma flowcc for(inet_pton) flow(2 -> return)
#pragma flowcc for(inet_pton) varies(2)
#pragma flowcc for(inet_ntop) flow(2, 4 -> 3)
#pragma flowcc for(inet_ntop) flow(3 -> return)
#pragma flowcc for(inet_ntop) varies(2, 4)
#pragma flowcc for(strftime) flow(2, 3, 4 -> 1)
#pragma flowcc for(strftime) flow(3, 4 -> return)
#pragma flowcc for(strftime) varies(2, 3, 4)
#pragma flowcc for(wcsftime) flow(2, 3, 4 -> 1)
#pragma flowcc for(wcsftime) flow(3, 4 -> return)
#pragma flowcc for(wcsftime) varies(2, 3, 4)
#pragma flowcc for(gmtime_r) flow(1 -> 2)
#pragma flowcc for(gmtime_r) flow(2 -> return)
#pragma flowcc for(gmtime_r) varies(1)
#pragma flowcc for(localtime_r) flow(1 -> 2)
#pragma flowcc for(localtime_r) flow(2 -> return)
#pragma flowcc for(localtime_r) varies(1)
#pragma flowcc for(ctime_r) flow(1 -> 2)
#pragma flowcc for(ctime_r) flow(2 -> return)
#pragma flowcc for(ctime_r) varies(1)
#pragma flowcc for(asctime_r) flow(1 -> 2)
#pragma flowcc for(asctime_r) flow(2 -> return)
#pragma flowcc for(asctime_r) varies(1)
#pragma flowcc for(mktime) flow(1 -> return)
#pragma flowcc for(mktime) varies(1)
#pragma flowcc for(timegm) flow(1 -> return)
#pragma flowcc for(timegm) varies(1)
#pragma flowcc for(frexp) flow(1 -> 2)
#pragma flowcc for(frexp) flow(1 -> return)
#pragma flowcc for(frexpf) flow(1 -> 2)
#pragma flowcc for(frexpf) flow(1 -> return)
#pragma flowcc for(frexpl) flow(1 -> 2)
#pragma flowcc for(frexpl) flow(1 -> return)
#pragma flowcc for(modf) flow(1 -> 2)
#pragma flowcc for(modf) flow(1 -> return)
#pragma flowcc for(modff) flow(1 -> 2)
#pragma flowcc for(modff) flow(1 -> return)
#pragma flowcc for(modfl) flow(1 -> 2)
#pragma flowcc for(modfl) flow(1 -> return)
#pragma flowcc for(remquo) flow(1, 2 -> 3)
#pragma flowcc for(remquo) flow(1, 2 -> return)
#pragma flowcc for(remquof) flow(1, 2 -> 3)
#pragma flowcc for(remquof) flow(1, 2 -> return)
#pragma flowcc for(remquol) flow(1, 2 -> 3)
#pragma flowcc for(remquol) flow(1, 2 -> return)
#pragma flowcc for(sincos) flow(1 -> 2)
#pragma flowcc for(sincos) flow(1 -> 3)
#pragma flowcc for(sincosf) flow(1 -> 2)
#pragma flowcc for(sincosf) flow(1 -> 3)
#pragma flowcc for(sincosl) flow(1 -> 2)
#pragma flowcc for(sincosl) flow(1 -> 3)
#pragma flowcc for(nan) flow(1 -> return)
#pragma flowcc for(nanf) flow(1 -> return)
#pragma flowcc for(nanl) flow(1 -> return)

/* Formatting into memory. The count that is returned tells how long the inputs are */
#pragma flowcc for(sprintf) flow(2, ... -> 1)
#pragma flowcc for(sprintf) flow(2, ... -> return)
#pragma flowcc for(sprintf) varies(2, ...)
#pragma flowcc for(asprintf) flow(2, ... -> 1)
#pragma flowcc for(asprintf) flow(2, ... -> return)
#pragma flowcc for(asprintf) varies(2, ...)
#pragma flowcc for(vsprintf) flow(2, 3 -> 1)
#pragma flowcc for(vsprintf) flow(2, 3 -> return)
#pragma flowcc for(vsprintf) varies(2, 3)
#pragma flowcc for(vasprintf) flow(2, 3 -> 1)
#pragma flowcc for(vasprintf) flow(2, 3 -> return)
#pragma flowcc for(vasprintf) varies(2, 3)
#pragma flowcc for(snprintf) flow(2, 3, ... -> 1)
#pragma flowcc for(snprintf) flow(3, ... -> return)
#pragma flowcc for(snprintf) varies(2, 3, ...)
#pragma flowcc for(swprintf) flow(2, 3, ... -> 1)
#pragma flowcc for(swprintf) flow(3, ... -> return)
#pragma flowcc for(swprintf) varies(2, 3, ...)
#pragma flowcc for(vsnprintf) flow(2, 3, 4 -> 1)
#pragma flowcc for(vsnprintf) flow(3, 4 -> return)
#pragma flowcc for(vsnprintf) varies(2, 3, 4)
#pragma flowcc for(vswprintf) flow(2, 3, 4 -> 1)
#pragma flowcc for(vswprintf) flow(3, 4 -> return)
#pragma flowcc for(vswprintf) varies(2, 3, 4)
#pragma flowcc for(__asprintf_chk) flow(3, ... -> 1)
#pragma flowcc for(__asprintf_chk) flow(3, ... -> return)
#pragma flowcc for(__asprintf_chk) varies(3, ...)
#pragma flowcc for(__vasprintf_chk) flow(3, 4 -> 1)
#pragma flowcc for(__vasprintf_chk) flow(3, 4 -> return)
#pragma flowcc for(__vasprintf_chk) varies(3, 4)
#pragma flowcc for(__sprintf_chk) flow(4, ... -> 1)
#pragma flowcc for(__sprintf_chk) flow(4, ... -> return)
#pragma flowcc for(__sprintf_chk) varies(4, ...)
#pragma flowcc for(__vsprintf_chk) flow(4, 5 -> 1)
#pragma flowcc for(__vsprintf_chk) flow(4, 5 -> return)
#pragma flowcc for(__vsprintf_chk) varies(4, 5)
#pragma flowcc for(__snprintf_chk) flow(2, 5, ... -> 1)
#pragma flowcc for(__snprintf_chk) flow(5, ... -> return)
#pragma flowcc for(__snprintf_chk) varies(2, 5, ...)
#pragma flowcc for(__swprintf_chk) flow(2, 5, ... -> 1)
#pragma flowcc for(__swprintf_chk) flow(5, ... -> return)
#pragma flowcc for(__swprintf_chk) varies(2, 5, ...)
#pragma flowcc for(__vsnprintf_chk) flow(2, 5, 6 -> 1)
#pragma flowcc for(__vsnprintf_chk) flow(5, 6 -> return)
#pragma flowcc for(__vsnprintf_chk) varies(2, 5, 6)
#pragma flowcc for(__vswprintf_chk) flow(2, 5, 6 -> 1)
#pragma flowcc for(__vswprintf_chk) flow(5, 6 -> return)
#pragma flowcc for(__vswprintf_chk) varies(2, 5, 6)
#pragma flowcc for(sscanf) flow(1, 2 -> ...)
#pragma flowcc for(sscanf) flow(1, 2 -> return)
#pragma flowcc for(sscanf) varies(1)
#pragma flowcc for(swscanf) flow(1, 2 -> ...)
#pragma flowcc for(swscanf) flow(1, 2 -> return)
#pragma flowcc for(swscanf) varies(1)

/* Input may fill a secret buffer, but not an endorsed one */
#pragma flowcc for(read) fills(2)
#pragma flowcc for(pread) fills(2)
#pragma flowcc for(pread64) fills(2)
#pragma flowcc for(recv) fills(2)
#pragma flowcc for(readv) fills(2)
#pragma flowcc for(preadv) fills(2)
#pragma flowcc for(recvmsg) fills(2)
#pragma flowcc for(recvfrom) fills(2, 5, 6)
#pragma flowcc for(fread) fills(1)
#pragma flowcc for(fread_unlocked) fills(1)
#pragma flowcc for(getrandom) fills(1)
#pragma flowcc for(getentropy) fills(1)
#pragma flowcc for(arc4random_buf) fills(1)
#pragma flowcc for(getline) fills(1)
#pragma flowcc for(getdelim) fills(1)
#pragma flowcc for(getcwd) fills(1)
#pragma flowcc for(gethostname) fills(1)
#pragma flowcc for(fgets) fills(1)
#pragma flowcc for(fgets) flow(1 -> return)
#pragma flowcc for(fgets) points(1)
#pragma flowcc for(fgets_unlocked) fills(1)
#pragma flowcc for(fgets_unlocked) flow(1 -> return)
#pragma flowcc for(fgets_unlocked) points(1)
#pragma flowcc for(fgetws) fills(1)
#pragma flowcc for(fgetws) flow(1 -> return)
#pragma flowcc for(fgetws) points(1)
#pragma flowcc for(gets) fills(1)
#pragma flowcc for(gets) flow(1 -> return)
#pragma flowcc for(readpassphrase) fills(2)
#pragma flowcc for(readpassphrase) flow(2 -> return)
#pragma flowcc for(readlink) fills(2)
#pragma flowcc for(getsockopt) fills(4)
#pragma flowcc for(scanf) fills(...)
#pragma flowcc for(fscanf) fills(...)
#pragma flowcc for(wscanf) fills(...)
#pragma flowcc for(fwscanf) fills(...)

/* Output takes no secret */
#pragma flowcc for(printf) param plain
#pragma flowcc for(fprintf) param plain
#pragma flowcc for(dprintf) param plain
#pragma flowcc for(wprintf) param plain
#pragma flowcc for(fwprintf) param plain
#pragma flowcc for(__printf_chk) param plain
#pragma flowcc for(__fprintf_chk) param plain
#pragma flowcc for(__dprintf_chk) param plain
#pragma flowcc for(__wprintf_chk) param plain
#pragma flowcc for(__fwprintf_chk) param plain
#pragma flowcc for(vprintf) param plain
#pragma flowcc for(vfprintf) param plain
#pragma flowcc for(vdprintf) param plain
#pragma flowcc for(vwprintf) param plain
#pragma flowcc for(vfwprintf) param plain
#pragma flowcc for(__vprintf_chk) param plain
#pragma flowcc for(__vfprintf_chk) param plain
#pragma flowcc for(__vdprintf_chk) param plain
#pragma flowcc for(puts) param plain
#pragma flowcc for(fputs) param plain
#pragma flowcc for(fputs_unlocked) param plain
#pragma flowcc for(fputws) param plain
#pragma flowcc for(putc) param plain
#pragma flowcc for(fputc) param plain
#pragma flowcc for(putchar) param plain
#pragma flowcc for(putc_unlocked) param plain
#pragma flowcc for(fputc_unlocked) param plain
#pragma flowcc for(putchar_unlocked) param plain
#pragma flowcc for(putwc) param plain
#pragma flowcc for(fputwc) param plain
#pragma flowcc for(putwchar) param plain
#pragma flowcc for(ungetc) param plain
#pragma flowcc for(fwrite) param plain
#pragma flowcc for(fwrite_unlocked) param plain
#pragma flowcc for(write) param plain
#pragma flowcc for(pwrite) param plain
#pragma flowcc for(pwrite64) param plain
#pragma flowcc for(writev) param plain
#pragma flowcc for(pwritev) param plain
#pragma flowcc for(send) param plain
#pragma flowcc for(sendto) param plain
#pragma flowcc for(sendmsg) param plain
#pragma flowcc for(setsockopt) param plain
#pragma flowcc for(perror) param plain
#pragma flowcc for(psignal) param plain
#pragma flowcc for(syslog) param plain
#pragma flowcc for(vsyslog) param plain
#pragma flowcc for(__syslog_chk) param plain
#pragma flowcc for(__vsyslog_chk) param plain
#pragma flowcc for(openlog) param plain
#pragma flowcc for(err) param plain
#pragma flowcc for(errx) param plain
#pragma flowcc for(verr) param plain
#pragma flowcc for(verrx) param plain
#pragma flowcc for(warn) param plain
#pragma flowcc for(warnx) param plain
#pragma flowcc for(vwarn) param plain
#pragma flowcc for(vwarnx) param plain
#pragma flowcc for(error) param plain
#pragma flowcc for(error_at_line) param plain
#pragma flowcc for(system) param plain
#pragma flowcc for(popen) param plain
#pragma flowcc for(execl) param plain
#pragma flowcc for(execle) param plain
#pragma flowcc for(execlp) param plain
#pragma flowcc for(execv) param plain
#pragma flowcc for(execve) param plain
#pragma flowcc for(execvp) param plain
#pragma flowcc for(setenv) param plain
#pragma flowcc for(putenv) param plain
#pragma flowcc for(open) param plain
#pragma flowcc for(openat) param plain
#pragma flowcc for(fopen) param plain
#pragma flowcc for(exit) param plain
#pragma flowcc for(_exit) param plain
#pragma flowcc for(_Exit) param plain
#pragma flowcc for(abort) param plain

/* The compiler's builtins that are not operators */
#pragma flowcc for(__builtin_dump_struct) param plain
#pragma flowcc for(__builtin_trap) param plain
#pragma flowcc for(__builtin_apply) param plain
#pragma flowcc for(__builtin_return) param plain
#pragma flowcc for(__builtin_longjmp) param plain
#pragma flowcc for(__builtin_prefetch) param(1) any
#pragma flowcc for(__builtin_va_start) param(1, 2) any
#pragma flowcc for(__builtin_c23_va_start) param(1, 2) any
#pragma flowcc for(__builtin_va_end) param(1) any
#pragma flowcc for(__builtin_va_copy) flow(2 -> 1)
