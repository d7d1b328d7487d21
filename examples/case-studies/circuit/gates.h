/* The gates and wires of arithmetic circuits over sign-and-magnitude numbers.
   Modelled on the SCDtoObliv study of the FlowNotation paper; not that code.

   Four secrecy policies say what each wire is for: gates read Operand and Inner
   wires, only an Inner wire becomes a Result, and the one bit that is
   NeedsFlipping can go nowhere but to gate_flip. */
#ifndef GATES_H
#define GATES_H

enum { WIDTH = 54 };

typedef struct {
    unsigned char value;
} bit;

#pragma requires Operand:secrecy
extern bit left_sign, left[WIDTH], right_sign, right[WIDTH];

/* Subtraction reads this in place of right_sign. */
#pragma requires NeedsFlipping:secrecy
extern bit subtrahend_sign;

#pragma requires Result:secrecy
extern bit result_sign, result[WIDTH];

#pragma param(out) Inner:secrecy
void gate_zero(bit *out);

#pragma param(out) Inner:secrecy
#pragma param(a) Operand:secrecy or Inner:secrecy
void gate_not(bit *out, const bit *a);

#pragma param(out) Inner:secrecy
#pragma param(a, b) Operand:secrecy or Inner:secrecy
void gate_and(bit *out, const bit *a, const bit *b);

#pragma param(out) Inner:secrecy
#pragma param(a, b) Operand:secrecy or Inner:secrecy
void gate_xor(bit *out, const bit *a, const bit *b);

#pragma param(out) Inner:secrecy
#pragma param(sign) NeedsFlipping:secrecy
void gate_flip(bit *out, const bit *sign);

#pragma param(out) Result:secrecy
#pragma param(a) Inner:secrecy
void gate_output(bit *out, const bit *a);

/* The generated circuits. Magnitudes wrap round at WIDTH bits. */
void circuit_add(void);
void circuit_subtract(void);
void circuit_multiply(void);
void circuit_divide(void);

#endif
