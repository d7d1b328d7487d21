#pragma flowcc enable_all(infer)
#pragma flowcc for(struct session.key) requires Key:secrecy
#pragma flowcc for(struct account.password) requires Password:secrecy
#pragma flowcc for(seal) param(key) Key:secrecy
#pragma flowcc for(hash_password) param(password) Password:secrecy
