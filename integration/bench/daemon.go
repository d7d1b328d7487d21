package main

// This file generates a program of any size that is shaped like curl or OpenSSH: one handle that all
// the code passes around, one buffer type, allocator hooks, a logger with "...", and tables of callbacks.

import (
	"fmt"
	"strconv"
	"strings"
)

// handlersInModule makes a module of about a thousand lines.
const handlersInModule = 20

// daemonPolicy labels the password, which floods the program until daemonRelease is added.
const (
	daemonPolicy  = "#pragma flowcc enable_all(program)\n#pragma flowcc for(log_in.password) requires Password:secrecy\n"
	daemonRelease = "#pragma flowcc reveal_length(Password) \"sizes are public\"\n" +
		"#pragma flowcc for(log_in calls buffer_put_text) declassify(Password) if_stored \"the server needs it\"\n"
)

// daemonProject has about so many lines.
func daemonProject(lines int) files {
	modules := lines / (handlersInModule * strings.Count(daemonHandlers, "\n"))
	input := files{
		"daemon.h": strings.Replace(daemonHeader, "$settings", repeat(40, "    unsigned setting$i;\n"), 1),
		"core.c":   daemonCore,
		"main.c": "#include \"daemon.h\"\n" + repeat(modules, "extern const struct module module$i;\n") +
			"static const struct module *const modules[] = {\n" + repeat(modules, "    &module$i,\n") + "};\n" + daemonMain,
	}
	for i := range modules {
		text := daemonModule + repeat(handlersInModule, daemonHandlers) +
			"static const handler handlers[] = {\n" + repeat(handlersInModule, "    handle$i,\n") + "};\n" +
			"const struct module module$module = {\"module$module\", handlers, sizeof handlers / sizeof *handlers};\n"
		names := strings.NewReplacer("$module", strconv.Itoa(i), "$earlier", strconv.Itoa(i/2), "$setting", strconv.Itoa(i%40))
		input[fmt.Sprintf("module%d.c", i)] = names.Replace(text)
	}
	return input
}

const daemonHeader = `#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
struct buffer { unsigned char *data; size_t size, used, read; };
struct session {
    void *(*allocate)(size_t);
    void (*release)(void *);
    struct buffer *in, *out;
    char peer[64];
    int socket, verbose;
$settings};
typedef int (*handler)(struct session *, struct buffer *);
struct module { const char *name; const handler *handlers; size_t count; };
struct buffer *buffer_new(struct session *s, size_t size);
void buffer_free(struct session *s, struct buffer *b);
int buffer_put(struct buffer *b, const void *data, size_t size);
int buffer_put_text(struct buffer *b, const char *text);
int buffer_put_number(struct buffer *b, uint32_t number);
int buffer_get(struct buffer *b, void *data, size_t size);
int buffer_get_number(struct buffer *b, uint32_t *number);
void trace(struct session *s, const char *format, ...);
`

const daemonCore = `#include "daemon.h"
struct buffer *buffer_new(struct session *s, size_t size) {
    struct buffer *b = s->allocate(sizeof *b);
    if (!b) exit(1);
    b->data = s->allocate(size);
    b->size = size;
    b->used = b->read = 0;
    return b;
}
void buffer_free(struct session *s, struct buffer *b) {
    s->release(b->data);
    s->release(b);
}
int buffer_put(struct buffer *b, const void *data, size_t size) {
    if (size > b->size - b->used) return -1;
    memcpy(b->data + b->used, data, size);
    b->used += size;
    return 0;
}
int buffer_put_text(struct buffer *b, const char *text) { return buffer_put(b, text, strlen(text) + 1); }
int buffer_put_number(struct buffer *b, uint32_t number) { return buffer_put(b, &number, sizeof number); }
int buffer_get(struct buffer *b, void *data, size_t size) {
    if (size > b->used - b->read) return -1;
    memcpy(data, b->data + b->read, size);
    b->read += size;
    return 0;
}
int buffer_get_number(struct buffer *b, uint32_t *number) { return buffer_get(b, number, sizeof *number); }
void trace(struct session *s, const char *format, ...) {
    char line[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (s->verbose) fprintf(stderr, "%s: %s\n", s->peer, line);
}
`

const daemonMain = `static void log_in(struct session *s, const char *password) { buffer_put_text(s->out, password); }
int main(int argc, char **argv) {
    struct session *s = calloc(1, sizeof *s);
    if (!s || argc < 2) return 1;
    s->allocate = malloc;
    s->release = free;
    s->in = buffer_new(s, 4096);
    s->out = buffer_new(s, 4096);
    log_in(s, argv[1]);
    for (uint32_t kind; (s->in->used = read(s->socket, s->in->data, s->in->size)) > 0 && !buffer_get_number(s->in, &kind);) {
        const struct module *m = modules[(kind >> 8) % (sizeof modules / sizeof *modules)];
        if (m->handlers[kind % m->count](s, s->in)) trace(s, "%s has failed", m->name);
        if (write(s->socket, s->out->data, s->out->used) < 0) return 1;
    }
    return 0;
}
`

const daemonModule = `#include "daemon.h"
struct record$module { struct record$module *next; uint32_t number, flags; char name[32]; };
static struct record$module *records;
uint32_t count$earlier(uint32_t flags);
uint32_t count$module(uint32_t flags) {
    uint32_t count = 0;
    for (struct record$module *r = records; r; r = r->next)
        count += (r->flags & flags) != 0;
    return count;
}
`

const daemonHandlers = `static int parse$i(struct session *s, struct buffer *in, struct record$module *r) {
    uint32_t length;
    if (buffer_get_number(in, &r->number) || buffer_get_number(in, &length))
        return -1;
    if (length >= sizeof r->name) {
        trace(s, "a name of %u bytes is too long", length);
        return -1;
    }
    if (buffer_get(in, r->name, length))
        return -1;
    r->name[length] = 0;
    r->flags = 0;
    for (uint32_t i = 0; i < length; i++) {
        if (r->name[i] == '/')
            r->flags |= 1u << ($i & 7);
        else if (r->name[i] < ' ')
            r->name[i] = '?';
    }
    return 0;
}

static int answer$i(struct session *s, const struct record$module *r) {
    struct buffer *reply = buffer_new(s, 128);
    int failed = buffer_put_number(reply, r->number + $i) || buffer_put_text(reply, r->name);
    if (!failed && s->setting$setting > $i)
        failed = buffer_put_number(reply, count$earlier(r->flags));
    if (!failed)
        failed = buffer_put(s->out, reply->data, reply->used);
    buffer_free(s, reply);
    return failed;
}

static int handle$i(struct session *s, struct buffer *in) {
    struct record$module *r = s->allocate(sizeof *r);
    if (!r) {
        trace(s, "no memory: %s", strerror(errno));
        return -1;
    }
    if (parse$i(s, in, r) || answer$i(s, r)) {
        s->release(r);
        return -1;
    }
    r->next = records;
    records = r;
    s->setting$setting++;
    trace(s, "%s is record %u, and %zu bytes are queued", r->name, r->number, s->out->used);
    return 0;
}

`
