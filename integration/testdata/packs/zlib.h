/* The headers that declare the targets of the pack. */
#include <zlib.h>
