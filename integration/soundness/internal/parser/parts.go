package parser

// This file has the parts of a parser, as C with words to fill in: $n is the number,
// $least and $most the smallest and the largest value that fits, and @ the start of a name of the parser's own.

// field reads or measures a number at the offset %[1]d of the packet.
type field struct {
	typ, read string
	// wraps says that it may be the greatest value of an unsigned type that is not promoted.
	signed, wraps, measured bool
}

var parsedFields = []field{
	{typ: "unsigned", read: "packet[%[1]d]"},
	{typ: "int", read: "(signed char)packet[%[1]d]", signed: true},
	{typ: "size_t", read: "(packet[%[1]d] << 8 | packet[%[1]d + 1])"},
	{typ: "uint16_t", read: "ntohs(((const struct header *)(packet + %[1]d))->length)"},
	{typ: "uint32_t", read: "ntohl(*(const uint32_t *)(packet + %[1]d))", wraps: true},
	{typ: "int32_t", read: "*(const int32_t *)(packet + %[1]d)", signed: true},
	{typ: "int", read: "atoi((const char *)packet + %[1]d)", signed: true},
	{typ: "long", read: "strtol((const char *)packet + %[1]d, NULL, 10)", signed: true},
	{typ: "unsigned long", read: "strtoul((const char *)packet + %[1]d, NULL, 16)", wraps: true},
	{typ: "size_t", read: "long_form(packet + %[1]d)"},
}

var textLength = field{typ: "size_t", read: "strlen((const char *)packet + %[1]d)", measured: true}

var measuredFields = []field{
	textLength,
	{typ: "ssize_t", read: "recv(%[1]d, spare, sizeof spare, 0)", signed: true, measured: true},
	{typ: "size_t", read: "strcspn((const char *)packet + %[1]d, \" \")", measured: true},
	{typ: "size_t", read: "(size_t)(strchr((const char *)packet + %[1]d, 0) - ((const char *)packet + %[1]d))", measured: true},
}

// guard leaves the function, or changes $n, unless that fits. A helper that it needs is defined in the other file.
type guard struct {
	test, declares, defines string
	clamps                  bool
}

var guards = []guard{
	{test: "if ($misfits($n)) return;"},
	{test: "if (!($fits($n))) { puts(\"bad\"); return; }"},
	{test: "if ($misfits($n)) abort();"},
	{test: "if ($misfits($n)) $n = $most;", clamps: true},
	{test: "$n = $fits($n) ? $n : $least;", clamps: true},
	{test: "{ $type v = $n; if ($misfits(v)) return; }"},
	{test: "{ int good = $fits($n); if (!good) return; }"},
	{test: "if (!@fits($n)) return;", declares: "_Bool @fits($type v);\n", defines: "_Bool @fits($type v) { return $fits(v); }\n"},
	{test: "if (@vet($n) < 0) return;", declares: "int @vet($type v);\n", defines: "int @vet($type v) { if ($misfits(v)) return -1; return 0; }\n"},
	{test: "if (@slot($n) == NULL) return;", declares: "char *@slot($type v);\n", defines: "char *@slot($type v) { return $misfits(v) ? NULL : @buffer; }\n"},
	{test: "@demand($n);", declares: "void @demand($type v);\n", defines: "void @demand($type v) { if ($misfits(v)) exit(1); }\n"},
	{test: "$n = @clamp($n);", declares: "$type @clamp($type v);\n", defines: "$type @clamp($type v) { return $misfits(v) ? $most : v; }\n", clamps: true},
}

// sink uses $n, which may be from least to the buffer's length less spare.
type sink struct {
	use          string
	least, spare int
	// unsized says that it has no buffer, and copiesText that it uses the text which $n is the length of.
	unsized, copiesText bool
}

var textSinks = []sink{
	{use: "strcpy(@buffer, (const char *)packet + 4);", spare: 1, copiesText: true},
	{use: "strcpy(@buffer, \"a:\"); strcat(@buffer, (const char *)packet + 4);", spare: 3, copiesText: true},
	{use: "sprintf(@buffer, \"<%s>\", packet + 4);", spare: 3, copiesText: true},
	{use: "sscanf((const char *)packet + 4, \"%s\", @buffer);", spare: 1, copiesText: true},
}

var numberSinks = []sink{
	{use: "memset(@buffer, 0, $n - 2);", least: 2, spare: -2},
	{use: "@buffer[$n - 1] = 0;", least: 1},
	{use: "@buffer[$n] = 1;", spare: 1},
	{use: "putchar(@buffer[$n]);", spare: 1},
	{use: "{ char *at = @buffer + $n; *at = 1; }", spare: 1},
	{use: "memset(@buffer, 0, $n);"},
	{use: "memset(@buffer + 2, 0, $n);", spare: 2},
	{use: "{ char copy[300]; memcpy(copy, @buffer, $n); puts(copy); }"},
	{use: "send(1, @buffer, $n, 0);"},
	{use: "for (size_t i = 0; i < (size_t)$n; i++) @buffer[i] = 0;"},
	{use: "for (size_t i = 0; i < (size_t)$n; i += 1 + ($n & 3)) @buffer[i] = 0;"},
	{use: "for (size_t at = 0, left = $n, step; left > 0; at += step, left -= step) { @buffer[at] = 0; if ((step = 1 + ($n & 3)) > left) break; }"},
	{use: "{ char scratch[$n]; puts(scratch); }", unsized: true},
}

// route is where the number is read, tested and used. front goes on from the recv, and back is in the other file.
type route struct {
	number, declares, front, back string
	// keepsPacket says that the packet is at hand where the number is used.
	keepsPacket bool
}

var routes = []route{
	{number: "n", front: "    $type n = $read;\n    $test\n    $use\n", keepsPacket: true},
	{number: "n", declares: "void @use($type n);\n", front: "    $type n = $read;\n    $test\n    @use(n);\n", back: "void @use($type n) {\n    $use\n}\n"},
	{
		number: "n", declares: "$type @field(const unsigned char *packet);\n", front: "    $type n = @field(packet);\n    $test\n    $use\n",
		back: "$type @field(const unsigned char *packet) { return $read; }\n", keepsPacket: true,
	},
	{
		number: "n", declares: "void @handle(int fd, const unsigned char *packet);\n", front: "    @handle(fd, packet);\n",
		back: "void @handle(int fd, const unsigned char *packet) {\n    $type n = $read;\n    $test\n    $use\n}\n", keepsPacket: true,
	},
	{
		number: "m->length", declares: "void @use(const struct @message *m);\n",
		front: "    struct @message message = { .fd = fd }, *m = &message;\n    m->length = $read;\n    $test\n    @use(m);\n",
		back:  "void @use(const struct @message *m) {\n    $use\n}\n",
	},
	{
		number: "m->length", declares: "void @parse(struct @message *m, const unsigned char *packet);\n",
		front: "    struct @message *m = calloc(1, sizeof *m);\n    if (!m) return;\n    @parse(m, packet);\n    $test\n    $use\n",
		back:  "void @parse(struct @message *m, const unsigned char *packet) { m->length = $read; }\n", keepsPacket: true,
	},
}
