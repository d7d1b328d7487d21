#pragma flowcc enable_all(program)
#pragma flowcc for(key) requires Key:secrecy
