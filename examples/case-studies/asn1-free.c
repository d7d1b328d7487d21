/* Frees a decoded ASN.1 value by the description of its type, in two passes.
   Modelled on the Kerberos study of the FlowNotation paper; not that library.

   freebase then freeptr   a value's contents are freed before the pointers that lead to them */
#include <stdio.h>
#include <stdlib.h>

struct type {
    enum { STRING, POINTER } kind;
    const struct type *target;
};

static int live_blocks;

static void *new_cell(void *contents)
{
    void **cell = malloc(sizeof *cell);
    if (cell == NULL)
        exit(1);
    live_blocks++;
    *cell = contents;
    return cell;
}

static void free_cell(void **slot)
{
    free(*slot);
    *slot = NULL;
    live_blocks--;
}

#pragma param(type) freebase:secrecy
#pragma return freeptr:secrecy
static const struct type *free_contents(const struct type *type, void **slot)
{
    if (type->kind == POINTER)
        free_contents(type->target, *slot);
    else
        free_cell(slot);
    return type;
}

#pragma param(type) freeptr:secrecy
static void free_pointers(const struct type *type, void **slot)
{
    if (type->kind == POINTER) {
        free_pointers(type->target, *slot);
        free_cell(slot);
    }
}

static void free_value(const struct type *description, void **slot)
{
#pragma requires freebase:secrecy then freeptr:secrecy
    const struct type *type = description;

#ifdef FAULT_FREES_OUT_OF_ORDER
    free_pointers(type, slot); /* FAULT_FREES_OUT_OF_ORDER: flow-sequence */
    free_contents(type, slot);
#else
    free_contents(type, slot);
    free_pointers(type, slot);
#endif
}

int main(void)
{
    static const struct type string = {STRING, NULL}, optional = {POINTER, &string}, wrapped = {POINTER, &optional};
    void *value = new_cell(new_cell(new_cell(NULL)));

    free_value(&wrapped, &value);
    printf("%d blocks are left\n", live_blocks);
    return live_blocks != 0;
}
