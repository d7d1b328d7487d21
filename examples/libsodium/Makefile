# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_LOG_KEY -B

export FLOWCC_POLICY = libsodium
CFLAGS = -O2 -Wall -Wextra -Wno-unknown-pragmas
LDLIBS = -lsodium

vault: vault.o keys.o note.o log.o
vault.o keys.o note.o log.o: vault.h

check: vault
	test "$$(echo 'correct horse' | ./vault 'meet at noon')" = 'meet at noon'

clean:
	rm -f vault *.o

.PHONY: check clean
