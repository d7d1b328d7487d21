# make CC=flowcc check
# make CC=flowcc CPPFLAGS=-DFAULT_WRONG_SIGN -B

CFLAGS = -Wall -Wextra -Wno-unknown-pragmas

evaluate: evaluate.o circuit.o
evaluate.o circuit.o generate.o: gates.h
generate: generate.o

circuit.c: generate
	./generate > $@

check: evaluate
	./evaluate

clean:
	rm -f evaluate generate circuit.c *.o

.PHONY: check clean
.DELETE_ON_ERROR:
