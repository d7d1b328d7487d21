/* The headers that declare the targets of the pack. */
#include <curl/curl.h>
