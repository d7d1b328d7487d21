// The flags of a mapping are read through locals. One that cannot be written to takes nothing out.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/shm.h>
#pragma flowcc enable_all(program)
#pragma requires Key:secrecy
char key[16];
#pragma requires Key:secrecy
char *key_file;

static char *map(int fd, int flags) { return mmap(0, 16, PROT_READ | PROT_WRITE, flags, fd, 0); }

void keep(int fd, int lock) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS;
    if (lock) flags |= MAP_LOCKED;
    memcpy(mmap(0, 16, PROT_READ | PROT_WRITE, flags, fd, 0), key, 16);
    key_file = mmap(0, 16, PROT_READ, MAP_SHARED, fd, 0);
}
void share(int fd, int id) {
    char *file = map(fd, MAP_SHARED), *segment = shmat(id, 0, 0);
    file[3] = key[0]; // error: flow-secrecy
    strcpy(segment, key); // error: flow-secrecy
#pragma flowcc declassify(Key) "the file is the key store"
    memcpy(file, key, 16);
}
void only_sets_the_pointer(void) {
    char line[8] = "", *end = line;
    strtol(key, &end, 10);
    puts(line);
}
