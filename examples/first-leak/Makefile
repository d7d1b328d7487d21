CFLAGS = -O2 -Wall

login: login.o account.o log.o
login.o account.o log.o: account.h

clean:
	rm -f login *.o

.PHONY: clean
