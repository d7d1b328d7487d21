/* Bob's bit chooses one of Alice's two, through a table that Alice garbles.
   Modelled on the secure multiplexer study of the FlowNotation paper; not that
   application, and the garbling is a toy.

   AlicePriv, BobPriv   each party's input is secret, and set by its own function only
   GarblerProtected     only the framework makes or reads the garbler's masks
   PreparedFunction     only a function that was prepared is run */
#include <stdio.h>
#include <stdlib.h>

typedef struct { unsigned bits; } input;
typedef struct { unsigned masks[2]; } garbler;
typedef struct { unsigned rows[2]; } table;
typedef struct { unsigned (*run)(unsigned alice, unsigned bob); } function;

#pragma return AlicePriv:(secrecy, integrity)
static input alice_input(unsigned two_bits) { return (input){two_bits & 3}; }

#pragma return BobPriv:(secrecy, integrity)
static input bob_input(unsigned one_bit) { return (input){one_bit & 1}; }

#pragma return GarblerProtected:(secrecy, integrity)
static garbler new_garbler(void) { return (garbler){{rand(), rand()}}; }

#pragma return PreparedFunction:integrity
static function prepare(unsigned (*run)(unsigned, unsigned)) { return (function){run}; }

#pragma param(g) GarblerProtected:(secrecy, integrity)
#pragma param(f) PreparedFunction:integrity
#pragma param(in) AlicePriv:(secrecy, integrity)
static table garble(const garbler *g, function f, input in)
{
    return (table){{f.run(in.bits, 0) ^ g->masks[0], f.run(in.bits, 1) ^ g->masks[1]}};
}

/* Stands for the oblivious transfer of one mask, and for Bob's use of it. */
#pragma param(g) GarblerProtected:(secrecy, integrity)
#pragma param(in) BobPriv:(secrecy, integrity)
static unsigned evaluate(const garbler *g, table t, input in)
{
    return t.rows[in.bits] ^ g->masks[in.bits];
}

static unsigned mux(unsigned two_bits, unsigned choice) { return two_bits >> choice & 1; }

static unsigned run_protocol(unsigned two_bits, unsigned choice)
{
#pragma requires AlicePriv:(secrecy, integrity)
    input a = alice_input(two_bits);
#pragma requires BobPriv:(secrecy, integrity)
    input b = bob_input(choice);
#pragma requires GarblerProtected:(secrecy, integrity)
    garbler alice = new_garbler();
    function f = prepare(mux);

#ifdef FAULT_OVERWRITE_INPUT
    a.bits = choice; /* FAULT_OVERWRITE_INPUT: flow-integrity */
#endif
#ifdef FAULT_BOB_TO_ALICE
    garble(&alice, f, b); /* FAULT_BOB_TO_ALICE: flow-secrecy */
#endif
#ifdef FAULT_UNPREPARED
    garble(&alice, (function){mux}, a); /* FAULT_UNPREPARED: flow-integrity */
#endif
    return evaluate(&alice, garble(&alice, f, a), b);
}

int main(void)
{
    for (unsigned i = 0; i < 8; i++)
        if (run_protocol(i >> 1, i & 1) != mux(i >> 1, i & 1))
            return 1;
    puts("the multiplexer is right for all inputs");
    return 0;
}
