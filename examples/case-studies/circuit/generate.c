/* Writes circuits for + - * / to standard output, one gate a line:

       cc -o generate generate.c && ./generate > circuit.c

   circuit.c needs only gates.h. With -DFAULT_WRONG_SIGN its subtraction flips
   the sign of the first operand instead of the second. */
#include <stdio.h>

#include "gates.h"

/* More than any one circuit uses. */
enum { WIRES = 10 * WIDTH * WIDTH };

/* A wire is the C expression that names it. */
typedef struct {
    char name[24];
} wire;

typedef struct {
    wire bits[WIDTH];
} word;

typedef struct {
    int wires_used;
    wire zero;
} circuit;

static wire element(const char *array, int i)
{
    wire w;
    snprintf(w.name, sizeof w.name, "%s[%d]", array, i);
    return w;
}

static word operand(const char *array)
{
    word x;
    for (int i = 0; i < WIDTH; i++)
        x.bits[i] = element(array, i);
    return x;
}

static word zeros(const circuit *c)
{
    word x;
    for (int i = 0; i < WIDTH; i++)
        x.bits[i] = c->zero;
    return x;
}

static wire fresh(circuit *c)
{
    return element("w", c->wires_used++);
}

static wire gate(circuit *c, const char *kind, wire a, wire b)
{
    wire out = fresh(c);
    printf("    gate_%s(&%s, &%s, &%s);\n", kind, out.name, a.name, b.name);
    return out;
}

static wire invert(circuit *c, wire a)
{
    wire out = fresh(c);
    printf("    gate_not(&%s, &%s);\n", out.name, a.name);
    return out;
}

static wire choose(circuit *c, wire test, wire yes, wire no)
{
    return gate(c, "xor", no, gate(c, "and", test, gate(c, "xor", yes, no)));
}

static word choose_word(circuit *c, wire test, word yes, word no)
{
    for (int i = 0; i < WIDTH; i++)
        no.bits[i] = choose(c, test, yes.bits[i], no.bits[i]);
    return no;
}

static word add(circuit *c, word a, word b)
{
    wire carry = c->zero;
    for (int i = 0; i < WIDTH; i++) {
        wire x = gate(c, "xor", a.bits[i], carry);
        wire y = gate(c, "xor", b.bits[i], carry);
        a.bits[i] = gate(c, "xor", x, b.bits[i]);
        carry = gate(c, "xor", carry, gate(c, "and", x, y));
    }
    return a;
}

static word subtract(circuit *c, word a, word b, wire *borrow)
{
    *borrow = c->zero;
    for (int i = 0; i < WIDTH; i++) {
        wire x = gate(c, "xor", a.bits[i], *borrow);
        wire y = gate(c, "xor", b.bits[i], *borrow);
        a.bits[i] = gate(c, "xor", x, b.bits[i]);
        *borrow = gate(c, "xor", b.bits[i], gate(c, "and", x, y));
    }
    return a;
}

static word doubled(word x, wire lowest)
{
    for (int i = WIDTH - 1; i > 0; i--)
        x.bits[i] = x.bits[i - 1];
    x.bits[0] = lowest;
    return x;
}

static circuit begin(const char *name)
{
    circuit c = {0};
    printf("\nvoid circuit_%s(void)\n{\n", name);
    printf("#pragma requires Inner:secrecy\n    bit w[%d];\n\n", WIRES);
    c.zero = fresh(&c);
    printf("    gate_zero(&%s);\n", c.zero.name);
    return c;
}

static void end(wire sign, word magnitude)
{
    printf("    gate_output(&result_sign, &%s);\n", sign.name);
    for (int i = 0; i < WIDTH; i++)
        printf("    gate_output(&result[%d], &%s);\n", i, magnitude.bits[i].name);
    puts("}");
}

/* Ends a circuit with left + right, where right has the given sign. */
static void end_with_sum(circuit *c, wire second_sign)
{
    word a = operand("left"), b = operand("right");
    wire first_sign = {"left_sign"}, a_is_less, b_is_less;
    wire signs_differ = gate(c, "xor", first_sign, second_sign);
    word a_minus_b = subtract(c, a, b, &a_is_less);
    word b_minus_a = subtract(c, b, a, &b_is_less);
    word distance = choose_word(c, a_is_less, b_minus_a, a_minus_b);
    word magnitude = choose_word(c, signs_differ, distance, add(c, a, b));
    end(choose(c, a_is_less, second_sign, first_sign), magnitude);
}

static void write_add(void)
{
    circuit c = begin("add");
    end_with_sum(&c, (wire){"right_sign"});
}

/* A - B is A + (-B). */
static void write_subtract(void)
{
    circuit c = begin("subtract");
    wire flipped = fresh(&c);
    puts("#ifdef FAULT_WRONG_SIGN");
    printf("    gate_flip(&%s, &left_sign); /* %s: flow-secrecy */\n", flipped.name, "FAULT_WRONG_SIGN");
    puts("#else");
    printf("    gate_flip(&%s, &subtrahend_sign);\n", flipped.name);
    puts("#endif");
    end_with_sum(&c, flipped);
}

static void write_multiply(void)
{
    circuit c = begin("multiply");
    word product = zeros(&c);
    for (int row = WIDTH - 1; row >= 0; row--) {
        word term = operand("left");
        for (int i = 0; i < WIDTH; i++)
            term.bits[i] = gate(&c, "and", term.bits[i], element("right", row));
        product = add(&c, doubled(product, c.zero), term);
    }
    end(gate(&c, "xor", (wire){"left_sign"}, (wire){"right_sign"}), product);
}

static void write_divide(void)
{
    circuit c = begin("divide");
    word quotient, rest = zeros(&c);
    for (int row = WIDTH - 1; row >= 0; row--) {
        wire too_small;
        rest = doubled(rest, element("left", row));
        word reduced = subtract(&c, rest, operand("right"), &too_small);
        rest = choose_word(&c, too_small, rest, reduced);
        quotient.bits[row] = invert(&c, too_small);
    }
    end(gate(&c, "xor", (wire){"left_sign"}, (wire){"right_sign"}), quotient);
}

int main(void)
{
    puts("/* Written by generate.c. */\n#include \"gates.h\"");
    write_add();
    write_subtract();
    write_multiply();
    write_divide();
    return fflush(stdout) != 0 || ferror(stdout);
}
