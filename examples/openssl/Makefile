# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_KEY_AS_IV -B

export FLOWCC_POLICY = openssl
CFLAGS = -O2 -Wall -Wextra -Wno-unknown-pragmas
LDLIBS = -lcrypto

envelope: envelope.o

check: envelope
	./envelope

clean:
	rm -f envelope *.o

.PHONY: check clean
