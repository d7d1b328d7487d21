// flags: -fblocks
// only: clang
#pragma requires Key:secrecy
int key;
void later(int (^block)(void));

void run(int n) {
    later(^{ return n; });
    key = n;
    later(^{ return key; }); // error: flow-unchecked
    #pragma flowcc ignore(flow-unchecked) "the block only tests it"
    later(^{ return key > 0; });
}
