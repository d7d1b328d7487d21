typedef void tracer(const char *);
#pragma param(1) Key:secrecy or plain
typedef void sealer(const char *);
#pragma param(1) Other:secrecy or plain
typedef void other_sealer(const char *);
struct hooks { tracer *trace; };
void set_hooks(const struct hooks *h);
