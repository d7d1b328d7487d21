/* flowcc.h: flowcc's annotations as macros that vanish under other compilers.
 *
 * Copy this file into your project: flowcc header > flowcc.h
 * Write a macro where its pragma would stand, with no semicolon after it.
 * As in a pragma, macros are not expanded in the arguments.
 *
 * Macro                                    #pragma
 * FLOWCC_REQUIRES(Key:secrecy)             requires Key:secrecy
 * FLOWCC_REQUIRES({a, b} Key:secrecy)      requires {a, b} Key:secrecy
 * FLOWCC_PARAM(1, Key:secrecy)             param(1) Key:secrecy
 * FLOWCC_PARAMS(Key:secrecy)               param Key:secrecy
 * FLOWCC_PARAMS((1, 3) Key:secrecy)        param (1, 3) Key:secrecy
 * FLOWCC_RETURN(Key:secrecy)               return Key:secrecy
 * FLOWCC_FOR(key, requires Key:secrecy)    flowcc for(key) requires Key:secrecy
 * FLOWCC_USE(libsodium)                    flowcc use(libsodium)
 * FLOWCC_FLOW(1, 2 -> return)              flowcc flow(1, 2 -> return)
 * FLOWCC_COPY(2 -> 1)                      flowcc copy(2 -> 1)
 * FLOWCC_WIPE(2 -> 1)                      flowcc wipe(2 -> 1)
 * FLOWCC_DERIVE(2 -> 1)                    flowcc derive(2 -> 1)
 * FLOWCC_FILLS(1)                          flowcc fills(1)
 * FLOWCC_KEEPS(1)                          flowcc keeps(1)
 * FLOWCC_POINTS(1)                         flowcc points(1)
 * FLOWCC_VARIES(3)                         flowcc varies(3)
 * FLOWCC_ENSURES(1, Open:integrity)        flowcc ensures(1) Open:integrity
 * FLOWCC_ENSURES(1, A:integrity when(return > 0))  flowcc ensures(1) A:integrity when(return > 0)
 * FLOWCC_CALLS(2 with _, 3)                flowcc calls(2 with _, 3)
 * FLOWCC_REPLACES(1)                       flowcc replaces(1)
 * FLOWCC_TAG(1)                            flowcc tag(1)
 * FLOWCC_VERIFIES(return == 1)             flowcc verifies(return == 1)
 * FLOWCC_SOURCE(2, Peer:untrusted)         flowcc fills(2) Peer:untrusted
 * FLOWCC_SINK(1)                           flowcc sink(1)
 * FLOWCC_CLEANS(return)                    flowcc cleans(return)
 * FLOWCC_CLEANS(1, when(return != 0))      flowcc cleans(1) when(return != 0)
 * FLOWCC_DECLASSIFY(Key)                   flowcc declassify(Key)
 * FLOWCC_DECLASSIFY(Key, "why")            flowcc declassify(Key) "why"
 * FLOWCC_ENDORSE(Valid, "why")             flowcc endorse(Valid) "why"
 * FLOWCC_IGNORE(flow-label, "why")         flowcc ignore(flow-label) "why"
 * FLOWCC_IGNORE(flow-wipe, "why")          flowcc ignore(flow-wipe) "why"
 * FLOWCC_IGNORE_ALL(flow-label, "why")     flowcc ignore_all(flow-label) "why"
 * FLOWCC_REVEAL_LENGTH(Key, "why")         flowcc reveal_length(Key) "why"
 * FLOWCC_REVEAL_EQUALITY(Key, "why")       flowcc reveal_equality(Key) "why"
 * FLOWCC_DISABLE(timing, "why")            flowcc disable(timing) "why"
 * FLOWCC_FOR(a calls b, declassify(any))   flowcc for(a calls b) declassify(any)
 * FLOWCC_ENABLE(body, timing)              flowcc enable(body, timing)
 * FLOWCC_ENABLE_ALL(infer)                 flowcc enable_all(infer)
 * FLOWCC_PRAGMA(flowcc endorse(A, B))      flowcc endorse(A, B)
 */
#ifndef FLOWCC_H
#define FLOWCC_H

/* Variadic macros are an extension in C89 and C++98, which -pedantic excuses
   only in a system header. The pragma itself draws a warning in a main file. */
#if defined __GNUC__ && __INCLUDE_LEVEL__ > 0
#pragma GCC system_header
#endif

#ifdef __FLOWCC__

/* clang reports an empty or absent argument where the macro is used, so being
   a system header does not excuse the ones below. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wc99-extensions"
#pragma clang diagnostic ignored "-Wc2x-extensions"
#pragma clang diagnostic ignored "-Wgnu-zero-variadic-macro-arguments"
#endif

#define FLOWCC_PRAGMA(...) _Pragma(#__VA_ARGS__)

/* An argument is macro-expanded unless it is an operand of # or ##. So the
   macros below hand theirs on after ", ##", and these paste them to nothing. */
#define FLOWCC_TEXT_(none, word, ...) FLOWCC_PRAGMA(none##word none##__VA_ARGS__)
#define FLOWCC_LIST_(none, word, ...) FLOWCC_PRAGMA(none##word(none##__VA_ARGS__))
#define FLOWCC_BOTH_(none, word, first, ...) FLOWCC_PRAGMA(none##word(none##first) none##__VA_ARGS__)

#define FLOWCC_REQUIRES(...)        FLOWCC_TEXT_(, requires, ##__VA_ARGS__)
#define FLOWCC_PARAM(...)           FLOWCC_BOTH_(, param, ##__VA_ARGS__)
#define FLOWCC_PARAMS(...)          FLOWCC_TEXT_(, param, ##__VA_ARGS__)
#define FLOWCC_RETURN(...)          FLOWCC_TEXT_(, return, ##__VA_ARGS__)
#define FLOWCC_FOR(...)             FLOWCC_BOTH_(, flowcc for, ##__VA_ARGS__)
#define FLOWCC_USE(...)             FLOWCC_LIST_(, flowcc use, ##__VA_ARGS__)
#define FLOWCC_FLOW(...)            FLOWCC_LIST_(, flowcc flow, ##__VA_ARGS__)
#define FLOWCC_COPY(...)            FLOWCC_LIST_(, flowcc copy, ##__VA_ARGS__)
#define FLOWCC_WIPE(...)            FLOWCC_LIST_(, flowcc wipe, ##__VA_ARGS__)
#define FLOWCC_DERIVE(...)          FLOWCC_LIST_(, flowcc derive, ##__VA_ARGS__)
#define FLOWCC_FILLS(...)           FLOWCC_LIST_(, flowcc fills, ##__VA_ARGS__)
#define FLOWCC_KEEPS(...)           FLOWCC_LIST_(, flowcc keeps, ##__VA_ARGS__)
#define FLOWCC_POINTS(...)          FLOWCC_LIST_(, flowcc points, ##__VA_ARGS__)
#define FLOWCC_VARIES(...)          FLOWCC_LIST_(, flowcc varies, ##__VA_ARGS__)
#define FLOWCC_ENSURES(...)         FLOWCC_BOTH_(, flowcc ensures, ##__VA_ARGS__)
#define FLOWCC_DECLASSIFY(...)      FLOWCC_BOTH_(, flowcc declassify, ##__VA_ARGS__)
#define FLOWCC_ENDORSE(...)         FLOWCC_BOTH_(, flowcc endorse, ##__VA_ARGS__)
#define FLOWCC_IGNORE(...)          FLOWCC_BOTH_(, flowcc ignore, ##__VA_ARGS__)
#define FLOWCC_CALLS(...)           FLOWCC_LIST_(, flowcc calls, ##__VA_ARGS__)
#define FLOWCC_REPLACES(...)        FLOWCC_LIST_(, flowcc replaces, ##__VA_ARGS__)
#define FLOWCC_TAG(...)             FLOWCC_LIST_(, flowcc tag, ##__VA_ARGS__)
#define FLOWCC_VERIFIES(...)        FLOWCC_LIST_(, flowcc verifies, ##__VA_ARGS__)
#define FLOWCC_SOURCE(...)          FLOWCC_BOTH_(, flowcc fills, ##__VA_ARGS__)
#define FLOWCC_SINK(...)            FLOWCC_LIST_(, flowcc sink, ##__VA_ARGS__)
#define FLOWCC_CLEANS(...)          FLOWCC_BOTH_(, flowcc cleans, ##__VA_ARGS__)
#define FLOWCC_IGNORE_ALL(...)      FLOWCC_BOTH_(, flowcc ignore_all, ##__VA_ARGS__)
#define FLOWCC_REVEAL_LENGTH(...)   FLOWCC_BOTH_(, flowcc reveal_length, ##__VA_ARGS__)
#define FLOWCC_REVEAL_EQUALITY(...) FLOWCC_BOTH_(, flowcc reveal_equality, ##__VA_ARGS__)
#define FLOWCC_DISABLE(...)         FLOWCC_BOTH_(, flowcc disable, ##__VA_ARGS__)
#define FLOWCC_ENABLE(...)          FLOWCC_LIST_(, flowcc enable, ##__VA_ARGS__)
#define FLOWCC_ENABLE_ALL(...)      FLOWCC_LIST_(, flowcc enable_all, ##__VA_ARGS__)

#else

#define FLOWCC_PRAGMA(...)
#define FLOWCC_REQUIRES(...)
#define FLOWCC_PARAM(...)
#define FLOWCC_PARAMS(...)
#define FLOWCC_RETURN(...)
#define FLOWCC_FOR(...)
#define FLOWCC_USE(...)
#define FLOWCC_FLOW(...)
#define FLOWCC_COPY(...)
#define FLOWCC_WIPE(...)
#define FLOWCC_DERIVE(...)
#define FLOWCC_FILLS(...)
#define FLOWCC_KEEPS(...)
#define FLOWCC_POINTS(...)
#define FLOWCC_VARIES(...)
#define FLOWCC_ENSURES(...)
#define FLOWCC_DECLASSIFY(...)
#define FLOWCC_ENDORSE(...)
#define FLOWCC_IGNORE(...)
#define FLOWCC_CALLS(...)
#define FLOWCC_REPLACES(...)
#define FLOWCC_TAG(...)
#define FLOWCC_VERIFIES(...)
#define FLOWCC_SOURCE(...)
#define FLOWCC_SINK(...)
#define FLOWCC_CLEANS(...)
#define FLOWCC_IGNORE_ALL(...)
#define FLOWCC_REVEAL_LENGTH(...)
#define FLOWCC_REVEAL_EQUALITY(...)
#define FLOWCC_DISABLE(...)
#define FLOWCC_ENABLE(...)
#define FLOWCC_ENABLE_ALL(...)

#endif

#endif
