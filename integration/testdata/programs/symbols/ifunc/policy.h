// An ifunc stands for each function that its resolver may return.
#pragma flowcc enable_all(program)
#pragma flowcc for(key) requires Key:secrecy
