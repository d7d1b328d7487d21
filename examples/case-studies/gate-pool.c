/* A pool of garbled gates that calls back into its user. Modelled on the Pool
   study of the FlowNotation paper; not that framework.

   initialized_service   a service is set up before a pool uses it
   initialized_pool      a pool is set up before gates are drawn from it
   valid_gate            only the pool gives out gates, and users' code never sees which
   wire_key              the same for the keys of their wires */
#include <stdint.h>
#include <stdio.h>

enum { GATES = 8 };

typedef struct {
    uint64_t seed;
} service;

typedef struct {
    uint64_t seed, drawn;
    /* Supplied by the user, and so not trusted. */
    void (*gate_copied)(uint64_t number);
} pool;

#pragma return initialized_service:integrity
static service *setup_service(service *s, uint64_t seed)
{
    s->seed = seed;
    return s;
}

#pragma param(s) initialized_service:integrity
#pragma return initialized_pool:integrity
static pool *setup_pool(pool *p, const service *s, void (*gate_copied)(uint64_t))
{
    *p = (pool){.seed = s->seed, .gate_copied = gate_copied};
    return p;
}

#pragma param initialized_pool:integrity
#pragma return valid_gate:(secrecy, integrity)
static uint64_t next_gate(pool *p)
{
    return (p->seed + 5 * p->drawn++) % GATES;
}

#pragma param valid_gate:(secrecy, integrity)
#pragma return wire_key:(secrecy, integrity)
static uint64_t key_of(uint64_t gate)
{
    return UINT64_C(1) << gate;
}

#pragma param(key) wire_key:(secrecy, integrity)
static void solder(uint64_t *circuit, uint64_t key)
{
    *circuit ^= key;
}

#pragma param(p) initialized_pool:integrity
static void add_gate(pool *p, uint64_t *circuit)
{
    solder(circuit, key_of(next_gate(p)));
#ifdef FAULT_GATE_TO_CALLBACK
    p->gate_copied(next_gate(p)); /* FAULT_GATE_TO_CALLBACK: flow-secrecy */
#else
    p->gate_copied(p->drawn);
#endif
}

static void show_progress(uint64_t number)
{
    if (number == GATES)
        puts("every gate of the pool is in the circuit");
}

int main(void)
{
    service service_storage;
    pool pool_storage;
    uint64_t circuit = 0;

#ifdef FAULT_UNINITIALISED_POOL
    add_gate(&pool_storage, &circuit); /* FAULT_UNINITIALISED_POOL: flow-integrity */
#endif
#ifdef FAULT_UNINITIALISED_SERVICE
    setup_pool(&pool_storage, &service_storage, show_progress); /* FAULT_UNINITIALISED_SERVICE: flow-integrity */
#endif
    pool *p = setup_pool(&pool_storage, setup_service(&service_storage, 3), show_progress);
    for (int i = 0; i < GATES; i++)
        add_gate(p, &circuit);
    return circuit != (1 << GATES) - 1;
}
