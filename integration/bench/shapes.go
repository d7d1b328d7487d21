package main

// This file generates the shapes of one file that strain the analysis of a whole program.

import "fmt"

const wholeProgram = "#pragma flowcc enable_all(program)\nint more(void);\n" + keyDeclarations

func wideStruct(_ string, n int) files {
	return files{"main.c": wholeProgram + "struct wide {\n" + repeat(n, "    unsigned *m$i;\n") + `    unsigned *secret;
};
static void copy(struct wide *to, struct wide *from) { *to = *from; }
int main(void) {
    static unsigned plain;
    struct wide a, b;
` + repeat(n, "    a.m$i = &plain;\n") + "    a.secret = key;\n    copy(&b, &a);\n" + repeat(n, "    show(*b.m$i);\n") + "}\n"}
}

const labelledNumber = "#pragma requires Key$i:secrecy\nunsigned secret$i;\n"

func releasedLabels(_ string, n int) files {
	return files{"main.c": wholeProgram + "static unsigned next(unsigned x) { return x + 1; }\n" + repeat(n, labelledNumber+`void work$i(void) {
#pragma flowcc declassify(Key$i) "meant"
    show(next(secret$i));
}
`)}
}

func summedLabels(_ string, n int) files {
	return files{"main.c": wholeProgram + repeat(n, labelledNumber) + "static unsigned sum;\nvoid work(void) {\n    unsigned s = 0;\n" +
		repeat(n, "    s += secret$i;\n") + "    sum = s;\n}\n"}
}

func conditionalLocals(_ string, n int) files {
	return files{"main.c": wholeProgram + "void work(void) {\n    unsigned v0 = key[0];\n" + repeat(n, "    unsigned v$j = 0;\n") +
		"    while (more()) {\n" + repeat(n, "        if (more()) v$j = v$i;\n") + fmt.Sprintf("    }\n    seal(v%d);\n}\n", n)}
}

func errorsOnAChain(_ string, n int) files {
	return files{"main.c": wholeProgram + "void work(void) {\n    unsigned v0 = key[0];\n" + repeat(n, "    unsigned v$j = v$i + 1;\n    show(v$j);\n") + "}\n"}
}

func errorsOnALine(_ string, n int) files {
	return files{"main.c": wholeProgram + "void work(void) {" + repeat(n, " show(key[0] + $i);") + " }\n"}
}
