package main

// This file is the text of "flowcc help".

const help = `flowcc is a C compiler wrapper that finds information-flow bugs at build time.

Usage:
  flowcc GCC-ARGS...            check each C source, or the program of a link; then run the compiler
  flowcc COMPILER GCC-ARGS...   the same, with that compiler
  flowcc init ...               guess the secrets, and write them to .flowcc.h; inputs as for check
  flowcc check [-p DIR] [-j N] [--policy FILE] [--format text|json|sarif|html] [FILE...] [-- GCC-ARGS]
                                check a compilation database or single files, and compile nothing
  flowcc check --write-baseline accept the findings so far, so that only new ones fail
  flowcc audit ...              list what is taken on trust; inputs and formats as for check
  flowcc translate -o DIR GCC-ARGS... NAME.c
                                write the C that the compiler judges to DIR/NAME.c
  flowcc ir NAME.c GCC-ARGS...  print the IR and the summaries of a source
  flowcc cache [clear]          show what the cache holds, or empty it
  flowcc fingerprint [COMPILER] print what a cache in front of flowcc must hash
  flowcc header                 print flowcc.h
  flowcc help                   print this text
  flowcc version                print flowcc's version

A link to flowcc that is named cc, gcc, clang or the like stands in for the next
program of that name on PATH. Every option, --help and --version too, belongs to
the compiler.

Environment:
  FLOWCC_CC      the real compiler, such as "clang" or "ccache gcc" (default: gcc, else cc)
  FLOWCC_MODE    error (default), warn (report, and compile all the same) or off
  FLOWCC_POLICY  policy headers and names of built-in packs, separated by ":"
  FLOWCC_OUTSIDE objects, libraries and directories that a link takes for outside code
  FLOWCC_CACHE   the cache's directory (default: ~/.cache/flowcc), or off to reuse no result
  FLOWCC_CACHE_SIZE  its limit, such as 500M (default: 1G)
  FLOWCC_LOG     info logs each decision; debug adds each command and the time of each stage
  FLOWCC_KEEP    1 keeps the temp dir and says where it is
`
