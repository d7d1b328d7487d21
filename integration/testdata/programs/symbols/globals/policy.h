// A global under a second name is the same global, also if it only gets its secret by inference.
#pragma flowcc enable_all(program)
#pragma flowcc for(key) requires Key:secrecy
