# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_EARLY_EXIT -B

CFLAGS = -O2 -Wall -Wextra -Wno-unknown-pragmas

vectors: vectors.o aead.o chacha20.o poly1305.o
vectors.o aead.o chacha20.o poly1305.o: aead.h primitives.h

check: vectors
	./vectors

clean:
	rm -f vectors *.o

.PHONY: check clean
