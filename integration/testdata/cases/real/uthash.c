// Needs Debian's uthash-dev.
#include <uthash.h>

struct user { int id; UT_hash_handle hh; };
#pragma requires Key:secrecy
int key;
#pragma return Known:integrity
int known(int id);

struct user *run(struct user *users, struct user *added, int id) {
    struct user *found, *next;
    id = known(id);
    HASH_ADD_INT(users, id, added);
    HASH_FIND_INT(users, &id, found);
    HASH_ITER(hh, users, found, next) {
        if (found->id == key) HASH_DEL(users, found);
    }
    HASH_FIND_INT(users, &key, found); // error: flow-secrecy
    return users;
}
