package parser

// This file has the parts of a parser, as C with words to fill in: $n is the number,
// $most the largest value that fits, and @ the start of a name of the parser's own.

// field reads a number at the offset %[1]d of the packet.
type field struct {
	typ, read string
	signed    bool
}

var fields = []field{
	{"unsigned", "packet[%[1]d]", false},
	{"int", "(signed char)packet[%[1]d]", true},
	{"size_t", "(packet[%[1]d] << 8 | packet[%[1]d + 1])", false},
	{"uint16_t", "ntohs(((const struct header *)(packet + %[1]d))->length)", false},
	{"uint32_t", "ntohl(*(const uint32_t *)(packet + %[1]d))", false},
	{"int32_t", "*(const int32_t *)(packet + %[1]d)", true},
	{"int", "atoi((const char *)packet + %[1]d)", true},
	{"long", "strtol((const char *)packet + %[1]d, NULL, 10)", true},
	{"unsigned long", "strtoul((const char *)packet + %[1]d, NULL, 16)", false},
	{"size_t", "long_form(packet + %[1]d)", false},
}

// guard leaves the function, or changes $n, unless that fits. A helper that it needs is defined in the other file.
type guard struct{ test, declares, defines string }

var guards = []guard{
	{test: "if ($misfits($n)) return;"},
	{test: "if (!($fits($n))) { puts(\"bad\"); return; }"},
	{test: "if ($misfits($n)) abort();"},
	{test: "if ($misfits($n)) $n = $most;"},
	{test: "$n = $fits($n) ? $n : 0;"},
	{test: "{ $type v = $n; if ($misfits(v)) return; }"},
	{test: "{ int good = $fits($n); if (!good) return; }"},
	{"if (!@fits($n)) return;", "_Bool @fits($type v);\n", "_Bool @fits($type v) { return $fits(v); }\n"},
	{"if (@vet($n) < 0) return;", "int @vet($type v);\n", "int @vet($type v) { if ($misfits(v)) return -1; return 0; }\n"},
	{"if (@slot($n) == NULL) return;", "char *@slot($type v);\n", "char *@slot($type v) { return $misfits(v) ? NULL : @buffer; }\n"},
	{"@demand($n);", "void @demand($type v);\n", "void @demand($type v) { if ($misfits(v)) exit(1); }\n"},
	{"$n = @clamp($n);", "$type @clamp($type v);\n", "$type @clamp($type v) { return $misfits(v) ? $most : v; }\n"},
}

// sink uses $n, which may be as large as the buffer's length less spare.
type sink struct {
	use       string
	spare     int
	hasBuffer bool
}

var sinks = []sink{
	{"@buffer[$n] = 1;", 1, true},
	{"putchar(@buffer[$n]);", 1, true},
	{"{ char *at = @buffer + $n; *at = 1; }", 1, true},
	{"memset(@buffer, 0, $n);", 0, true},
	{"memset(@buffer + 2, 0, $n);", 2, true},
	{"{ char copy[300]; memcpy(copy, @buffer, $n); puts(copy); }", 0, true},
	{"send(1, @buffer, $n, 0);", 0, true},
	{"for (size_t i = 0; i < (size_t)$n; i++) @buffer[i] = 0;", 0, true},
	{"for (size_t i = 0; i < (size_t)$n; i += 1 + ($n & 3)) @buffer[i] = 0;", 0, true},
	{"for (size_t at = 0, left = $n, step; left > 0; at += step, left -= step) { @buffer[at] = 0; if ((step = 1 + ($n & 3)) > left) break; }", 0, true},
	{"{ char scratch[$n]; puts(scratch); }", 0, false},
}

// route is where the number is read, tested and used. front goes on from the recv, and back is in the other file.
type route struct{ number, declares, front, back string }

var routes = []route{
	{number: "n", front: "    $type n = $read;\n    $test\n    $use\n"},
	{"n", "void @use($type n);\n", "    $type n = $read;\n    $test\n    @use(n);\n", "void @use($type n) {\n    $use\n}\n"},
	{
		"n", "$type @field(const unsigned char *packet);\n", "    $type n = @field(packet);\n    $test\n    $use\n",
		"$type @field(const unsigned char *packet) { return $read; }\n",
	},
	{
		"n", "void @handle(int fd, const unsigned char *packet);\n", "    @handle(fd, packet);\n",
		"void @handle(int fd, const unsigned char *packet) {\n    $type n = $read;\n    $test\n    $use\n}\n",
	},
	{
		"m->length", "void @use(const struct @message *m);\n",
		"    struct @message message = { .fd = fd }, *m = &message;\n    m->length = $read;\n    $test\n    @use(m);\n",
		"void @use(const struct @message *m) {\n    $use\n}\n",
	},
	{
		"m->length", "void @parse(struct @message *m, const unsigned char *packet);\n",
		"    struct @message *m = calloc(1, sizeof *m);\n    if (!m) return;\n    @parse(m, packet);\n    $test\n    $use\n",
		"void @parse(struct @message *m, const unsigned char *packet) { m->length = $read; }\n",
	},
}
