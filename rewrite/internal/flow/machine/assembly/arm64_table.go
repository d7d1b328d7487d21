package assembly

// This file is the table of AArch64: the first operand is the one that is written.

import (
	"strings"
	"sync"
)

// armForm is what an instruction does with its operands and the flags.
type armForm uint8

const (
	armUnknown        armForm = iota // to = f(from, ...) for a general register, and to = f(to, from, ...) for any other
	armCopy                          // to = from
	armAdd                           // to = from + n
	armWrite                         // to = f(from, ...)
	armUpdate                        // to = f(to, from, ...)
	armWriteFlags                    // to = f(from, ...), and sets the flags
	armWithFlags                     // to = f(from, ..., flags)
	armWithCarry                     // the same, and sets the flags
	armCompare                       // only sets the flags
	armCompareIf                     // the same, on a condition
	armDivide                        // to = from / by
	armLoad                          // fills its registers from memory
	armStore                         // stores them
	armAtomic                        // does both
	armJump                          // goes to its operand
	armJumpIf                        // jumps on the flags
	armJumpOnRegister                // jumps on its first operand
	armCall                          // calls its operand
	armReturn                        // leaves the function
	armTrap                          // goes nowhere
	armNothing                       // moves no data
)

var armTable = sync.OnceValue(func() map[string]armForm {
	return byName(map[armForm]string{
		armCopy: "mov",
		armAdd:  "add sub",
		armWrite: `mul pmul pmull pmull2 and orr eor eor3 bcax rax1 xar bic orn mvn not neg abs movi mvni dup fmov movprfx ext tbl cnt clz rbit
			zip1 zip2 uzp1 uzp2 trn1 trn2 rev16 rev32 rev64 shl sshr ushr srshr urshr sshl ushl shll shll2 sshll sshll2 ushll ushll2
			sxtl sxtl2 uxtl uxtl2 xtn sqxtn uqxtn shrn rshrn addhn cmeq cmge cmgt cmhi cmhs cmle cmlt cmtst smax smin umax umin
			addp addv uaddlv saddlv umaxv uminv smaxv sminv umaxp uminp uaddlp saddlp sqadd uqadd sqsub uqsub shadd uhadd shsub uhsub
			saddl saddl2 uaddl uaddl2 saddw saddw2 uaddw uaddw2 ssubl ssubl2 usubl usubl2 ssubw ssubw2 usubw usubw2
			smull smull2 umull umull2 sqdmulh sqrdmulh sabd uabd aesmc aesimc sha1h
			fadd fsub fmul fnmul fmadd fmsub fnmadd fnmsub fneg fabs fabd fsqrt fmax fmin fmaxnm fminnm fcmeq fcmge fcmgt
			fcvt fcvtl fcvtzs fcvtzu scvtf ucvtf frinta frintm frintn frintp frintx frintz`,
		armUpdate:         "movk bfi bfxil bfm bfc incb inch incw incd decb dech decw decd",
		armWriteFlags:     "adds subs ands bics negs whilelo whilels whilelt whilele whilewr",
		armWithFlags:      "adc sbc ngc csel cset csetm csinc csinv csneg cinc cinv cneg fcsel",
		armWithCarry:      "adcs sbcs ngcs",
		armCompare:        "cmp cmn tst fcmp fcmpe ptest",
		armCompareIf:      "ccmp ccmn fccmp fccmpe",
		armDivide:         "udiv sdiv fdiv",
		armJump:           "b br",
		armJumpIf:         "beq bne bcs bhs bcc blo bmi bpl bvs bvc bhi bls bge blt bgt ble",
		armJumpOnRegister: "cbz cbnz tbz tbnz",
		armCall:           "bl blr",
		armReturn:         "ret retaa retab",
		armTrap:           "brk udf hlt",
		armNothing:        "nop hint bti paciasp autiasp pacibsp autibsp dmb dsb isb csdb sb yield msr",
	})
})

// armFamilies are the instructions that are known by how they start. The first that fits counts.
var armFamilies = []struct {
	prefixes string
	form     armForm
}{
	{"b. bc.", armJumpIf},
	{"ldadd ldclr ldeor ldset ldsmax ldsmin ldumax ldumin swp cas", armAtomic},
	{"ld prfm prfum", armLoad},
	{"st", armStore},
}

func armFormOf(mnemonic string) armForm {
	if form, isListed := armTable()[mnemonic]; isListed {
		return form
	}
	for _, family := range armFamilies {
		for prefix := range strings.FieldsSeq(family.prefixes) {
			if strings.HasPrefix(mnemonic, prefix) {
				return family.form
			}
		}
	}
	return armUnknown
}
