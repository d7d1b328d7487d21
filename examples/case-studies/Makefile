# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_NO_NULL_CHECK -B smart-card
#
# circuit/ has a Makefile of its own.

CFLAGS = -Wall -Wextra -Wno-unknown-pragmas
PROGRAMS = $(basename $(wildcard *.c))

all: $(PROGRAMS)

$(PROGRAMS): %: %.o

check: all
	set -e; for program in $(PROGRAMS); do ./$$program; done

clean:
	rm -f $(PROGRAMS) *.o

.PHONY: all check clean
