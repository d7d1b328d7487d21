package program

// This file has the ways from a pointer to the rest of its object. Only a whole program follows them.

// idiomLocals are a message with a header, a union of a pointer and an integer, and a struct of pointers.
const idiomLocals = `struct message letter = {{1, 2}, {3, 4}, 5};
struct head *header = &letter.head;
union either cell = {&x}, spare = {&y};
struct options chosen = {6, &x, {&y}};
struct span part = {&z, sizeof z};`

func idioms() grammar {
	return grammar{
		"addressable": {
			"letter.body[$index$ & 1]", "letter.body[0]", "letter.trailer", "letter.head.kind", "header->length",
			"((struct head *)letter.body - 1)->kind", "((u *)(header + 1))[$index$ & 1]",
		},
		"byte": {"(u)((unsigned char *)header)[$value$ % sizeof letter]", "(u)((unsigned char *)header)[9]", "(u)((unsigned char *)header)[1]"},
		"slot": {
			"(*(u **)((char *)&chosen + $offset$))", "(*(u **)@_field(&chosen, $offset$))", "chosen.first", "chosen.inner.second",
		},
		"offset":  {"offsetof(struct options, first)", "offsetof(struct options, inner.second)"},
		"pointer": {"$slot$", "cell.pointer", "spare.pointer", "((u *)cell.bits)", "((u *)(spare.bits & ~(uintptr_t)1))"},
		"effect": {
			"$slot$ = $pointer$", "cell.pointer = $pointer$", "spare.bits = cell.bits", "cell.bits = (uintptr_t)$pointer$", "address = cell.bits",
			"letter.body[$index$ & 1] = $value$", "letter.head.kind = $value$", "letter.trailer = $value$",
			"out_bytes(header, sizeof *header)", "out_bytes(header, sizeof letter)", "out_bytes(header + 1, sizeof letter.body)",
			"out_bytes((char *)letter.body - sizeof(struct head), sizeof letter)", "out_bytes(letter.body, sizeof letter.body + sizeof letter.trailer)",
			"memmove(letter.body, $row$, sizeof letter - offsetof(struct message, body))", "memmove(header, $row$, 16)",
			"part = (struct span){header, sizeof letter}", "part.start = header, part.size = sizeof *header", "out_bytes(part.start, part.size)",
			`snprintf($buffer$, 16, "%p", (void *)(uintptr_t)$value$)`,
		},
	}
}

func idiomProbes() []string {
	return []string{
		"letter.head.kind", "letter.body[0] + 3 * letter.body[1]", "letter.trailer", "((u *)(header + 1))[0]", "((struct head *)letter.body - 1)->kind",
		"*cell.pointer", "*(u *)spare.bits", "*chosen.first", "*chosen.inner.second", "**(u **)@_field(&chosen, offsetof(struct options, first))",
	}
}
