// A weak alias that another file overrides is no longer its default, and a weak reference is its target.
#pragma flowcc enable_all(program)
#pragma flowcc for(key) requires Key:secrecy
