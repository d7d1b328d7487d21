// flags: -fblocks
// only: clang
#pragma requires Key:secrecy
extern int key;
void print(int);
void later(int (^block)(void));
typedef void (^action)(int);
struct job { action run; };

void run(int n, struct job *job) {
    void (^wipe)(void) = ^{ key = 0; };
    wipe();
    later(^{ return n ^ 1; });
    later(^int { return n; });
    job->run = ^(int v) { key ^= v; };
    job->run = ^void (int v) { later(^{ return v; }); };
    const char *(^name)(void) = ^{ return (const char *)"name"; };
    print(*name());
    job->run(key); // error: flow-secrecy
    later(^{ return key; }); // error: flow-secrecy
    wipe = ^{ print(key); }; // error: flow-secrecy
    #pragma requires Key:secrecy
    int copy = key;
    wipe = ^{ key = copy; };
    wipe = ^{ print(copy); }; // error: flow-secrecy
}
