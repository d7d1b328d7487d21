CFLAGS = -O2 -Wall
LDLIBS = -lsodium

ticket: main.o ticket.o trace.o
main.o ticket.o trace.o: ticket.h

clean:
	rm -f ticket *.o

.PHONY: clean
