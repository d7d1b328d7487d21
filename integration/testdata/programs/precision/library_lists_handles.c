// A list of handles tells a caller no more than each handle does. A list that also has other pointers is a plain place.
#pragma flowcc enable_all(program)
#pragma flowcc for(struct link.word) requires Password:secrecy
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct link { char word[64], pending[64]; struct link *next; };
static struct link *first;
void *link_new(void) {
    struct link *l = calloc(1, sizeof *l);
    l->next = first;
    first = l;
    return l;
}
void **link_all(void) {
    void **all = malloc(9 * sizeof *all);
    int n = 0;
    for (struct link *l = first; all && l && n < 8; l = l->next) {
        strcpy(l->pending, l->word);
        all[n++] = l;
    }
    return all;
}
struct link **link_first(void) {
    struct link **one = malloc(sizeof *one);
    *one = first;
    return one;
}
void **link_with_word(void) {
    void **both = malloc(2 * sizeof *both);
    both[0] = first;
    both[1] = first->word;
    return both; // error: flow-secrecy
}
static void add_word(void **to) { to[1] = first->word; }
void **link_with_word_by_helper(void) {
    void **both = malloc(2 * sizeof *both);
    both[0] = first;
    add_word(both);
    return both; // error: flow-secrecy
}
void link_show(void *handle) {
    struct link *l = handle;
    puts(l->pending); // error: flow-secrecy
}
void link_show_first(void **all) {
    struct link *l = all[0];
    puts(l->pending); // error: flow-secrecy
}
// The caller does see the list's own bytes, and the address of each handle.
struct link **link_word_as_list(void) {
    struct link **list = malloc(64);
    memcpy(list, first->word, 64);
    return list; // error: flow-secrecy
}
struct link *link_chosen(void) {
    return first + first->word[0]; // error: flow-secrecy
}
struct link **link_chosen_in_list(void) {
    struct link **one = malloc(sizeof *one);
    *one = first + first->word[0];
    return one; // error: flow-secrecy
}
