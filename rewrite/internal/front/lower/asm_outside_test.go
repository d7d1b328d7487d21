package lower

import "testing"

func TestWhichAsmLeaves(t *testing.T) {
	for template, want := range map[string]bool{
		`syscall`: true, `mov %1, %%eax\n\tSYSCALL`: true, `int $0x80`: true, `push %%ebx; int $128; pop %%ebx`: true, `1: rep outsb`: true,
		`rep; outsw`: true, `out%z0 %0, %1`: true, `out{b} %0, %1`: true, `.byte 0x0f, 0x05`: true, `svc #0`: true, `svc\t0`: true, `ecall\n`: true,
		``: false, `int $3`: false, `movl %[in], %[out]`: false, `inb %1, %0`: false, `jmp out\nout:`: false, `scasb`: false, `bkpt #0`: false,
	} {
		if got := asmLeaves(template); got != want {
			t.Errorf("%q: got %v", template, got)
		}
	}
}
