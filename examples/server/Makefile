# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_ECHO_LENGTH -B

export FLOWCC_POLICY = network
CFLAGS = -O2 -Wall -Wextra

server: server.o request.o service.o
server.o request.o service.o: request.h

check: server
	./server --self-test

clean:
	rm -f server *.o

.PHONY: check clean
