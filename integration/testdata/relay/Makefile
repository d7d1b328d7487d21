CFLAGS = -O2 -g -Wall -Wextra -MMD -MP

vault: main.o relay.o note.o
	$(CC) $(CFLAGS) -o $@ $^

-include *.d
