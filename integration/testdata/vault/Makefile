CFLAGS = -O2 -g -Wall -Wextra -MMD -MP

vault: main.o note.o vault.o

-include *.d
