/* The headers that declare the targets of the pack. */
#include <gcrypt.h>
