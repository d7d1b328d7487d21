# make CC=flowcc check
# FLOWCC_CC=clang-19 make CC=flowcc CPPFLAGS=-DFAULT_NO_BARRIER -B

CFLAGS = -Os -Wall -Wextra -Wno-unknown-pragmas

window: main.o lookup.o
	$(CC) $(LDFLAGS) -o $@ $^

main.o lookup.o: lookup.h

check: window
	./window

clean:
	rm -f window *.o

.PHONY: check clean
