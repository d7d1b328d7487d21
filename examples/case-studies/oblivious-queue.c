/* A queue in levels, each twice the size of the one before. Modelled on the
   oblivious queue study of the FlowNotation paper; not that library.

   push_protect, pop_protect   only pushing and popping touch their counters
   oqueue_tail                 only they move the end of a level
   element                     only the queue stores elements, and they stay secret
   check_empty                 a pop needs a queue that was found not to be empty
   has_child then push_ready   elements move to the next level only after both checks
   has_child then pop_ready    and so do those that move back */
#include <stdio.h>
#include <string.h>

enum { LEVELS = 3, FIRST_SIZE = 5 };

typedef struct oqueue {
#pragma requires push_protect:(secrecy, integrity)
    int push_time;
#pragma requires pop_protect:(secrecy, integrity)
    int pop_time;
#pragma requires oqueue_tail:(secrecy, integrity)
    int tail;
#pragma requires element:(secrecy, integrity)
    int elements[FIRST_SIZE << (LEVELS - 1)];
    int size;
    struct oqueue *child;
} oqueue;

/* The functions that are trusted with the members */

#pragma param push_protect:(secrecy, integrity)
static void count_push(int *push_time) { ++*push_time; }

#pragma param pop_protect:(secrecy, integrity)
static void count_pop(int *pop_time) { ++*pop_time; }

#pragma param(elements) element:(secrecy, integrity)
#pragma param(tail) oqueue_tail:(secrecy, integrity)
#pragma param(value) element:secrecy
static void append(int *elements, int *tail, int value)
{
    elements[(*tail)++] = value;
}

#pragma param(elements) element:(secrecy, integrity)
#pragma param(tail) oqueue_tail:(secrecy, integrity)
#pragma return element:secrecy
static int take_first(int *elements, int *tail)
{
    int first = elements[0];
    memmove(elements, elements + 1, --*tail * sizeof *elements);
    return first;
}

/* The checks. Each gives back its queue, or a null pointer. */

#pragma return has_child:integrity
static oqueue *has_child(oqueue *q) { return q->child ? q : NULL; }

#pragma param has_child:integrity
#pragma return push_ready:integrity
static oqueue *is_push_time(oqueue *q)
{
    if (q->tail < q->size && q->child->tail == 0)
        return NULL;
    return q;
}

#pragma param has_child:integrity
#pragma return pop_ready:integrity
static oqueue *is_pop_time(oqueue *q)
{
    if (q->child->tail == 0)
        return NULL;
    return q;
}

#pragma return check_empty:integrity
static oqueue *not_empty(oqueue *q)
{
    if (q->tail == 0)
        return NULL;
    return q;
}

/* The operations. Older elements are in the earlier levels. */

#pragma param(value) element:secrecy
static int push(oqueue *q, int value);

#pragma param check_empty:integrity
#pragma return element:secrecy
static int pop(oqueue *q);

#pragma param(q) push_ready:integrity
#pragma param(value) element:secrecy
static int push_down(oqueue *q, int value) { return push(q->child, value); }

#pragma param pop_ready:integrity
static void pull_up(oqueue *q) { append(q->elements, &q->tail, pop(not_empty(q->child))); }

static int push(oqueue *q, int value)
{
#pragma requires has_child:integrity then push_ready:integrity
    oqueue *parent = has_child(q);

    count_push(&q->push_time);
#ifdef FAULT_SKIP_PUSH_CHECK
    if (parent != NULL)
        return push_down(parent, value); /* FAULT_SKIP_PUSH_CHECK: flow-sequence */
#endif
    if (parent != NULL && (parent = is_push_time(parent)) != NULL)
        return push_down(parent, value);
    if (q->tail == q->size)
        return -1;
    append(q->elements, &q->tail, value);
    return 0;
}

static int pop(oqueue *q)
{
#pragma requires element:secrecy
    int first = take_first(q->elements, &q->tail);
#pragma requires has_child:integrity then pop_ready:integrity
    oqueue *parent = has_child(q);

    count_pop(&q->pop_time);
    if (parent != NULL && (parent = is_pop_time(parent)) != NULL)
        pull_up(parent);
    return first;
}

int main(void)
{
    static oqueue levels[LEVELS];
#pragma requires element:secrecy
    int value;
    int count = 0;

    for (int i = 0; i < LEVELS; i++) {
        levels[i].size = FIRST_SIZE << i;
        levels[i].child = i + 1 < LEVELS ? &levels[i + 1] : NULL;
    }
    for (value = 0; value < 30; value++)
        push(levels, value);
#ifdef FAULT_COUNTER_FROM_OUTSIDE
    levels[0].push_time = 0; /* FAULT_COUNTER_FROM_OUTSIDE: flow-integrity */
#endif
#ifdef FAULT_POP_UNCHECKED
    pop(levels); /* FAULT_POP_UNCHECKED: flow-integrity */
#endif
    for (oqueue *q; (q = not_empty(levels)) != NULL; count++)
        if (pop(q) != count)
            return 1;
    printf("%d elements left the queue in order\n", count);
    return count != 30;
}
