# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_SEND_KEY -B

export FLOWCC_POLICY = mbedtls
CFLAGS = -O2 -Wall -Wextra -Wno-unknown-pragmas
LDLIBS = -lmbedcrypto

sensor: sensor.o

check: sensor
	./sensor

clean:
	rm -f sensor *.o

.PHONY: check clean
