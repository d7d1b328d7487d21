/* The data objects of a smart card, each stored as a length and its bytes.
   Modelled on the Gnuk study of the FlowNotation paper; not that firmware.

   check_valid_ptr              an object is checked for null before it is read
   check_len                    a length is checked before it is the size of a copy
   known_tag                    a tag is checked before it is an index
   pin_checked then write_open  an object is written after the PIN, in an open session */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#pragma flowcc for(memcpy) param(3) check_len:integrity or constant

enum { TAG_NAME, TAG_KDF, TAGS, MAX_LENGTH = 16 };

struct session {
    int may_write;
};

static const uint8_t *objects[TAGS];
static uint8_t response[2 + MAX_LENGTH];

#pragma return check_valid_ptr:integrity
static const uint8_t *check_object(const uint8_t *object)
{
    static const uint8_t empty[] = {0};
    return object != NULL ? object : empty;
}

#pragma return check_len:integrity
static size_t check_length(size_t length) { return length <= MAX_LENGTH ? length : MAX_LENGTH; }

#pragma return known_tag:integrity
static unsigned check_tag(unsigned tag) { return tag < TAGS ? tag : TAG_NAME; }

#pragma param(object) check_valid_ptr:integrity
static size_t copy_object(unsigned tag, const uint8_t *object, int with_tag)
{
#pragma requires check_len:integrity
    size_t length = 0;
    uint8_t *out = response;

    if (with_tag) {
        length = check_length(object[0]);
        *out++ = (uint8_t)tag;
        *out++ = (uint8_t)length;
    } else {
#ifdef FAULT_LENGTH_ON_ONE_PATH
        length = object[0]; /* FAULT_LENGTH_ON_ONE_PATH: flow-integrity */
#else
        length = check_length(object[0]);
#endif
    }
    memcpy(out, object + 1, length);
    return (size_t)(out - response) + length;
}

#pragma param(tag) known_tag:integrity
static size_t read_object(unsigned tag, int with_tag)
{
#ifdef FAULT_NO_NULL_CHECK
    return copy_object(tag, objects[tag], with_tag); /* FAULT_NO_NULL_CHECK: flow-integrity */
#else
    return copy_object(tag, check_object(objects[tag]), with_tag);
#endif
}

#pragma return pin_checked:integrity
static struct session check_pin(const char *pin) { return (struct session){strcmp(pin, "12345678") == 0}; }

#pragma param pin_checked:integrity
#pragma return write_open:integrity
static struct session open_for_writing(struct session s) { return s; }

#pragma param(s) write_open:integrity
#pragma param(tag) known_tag:integrity
static void write_object(struct session s, unsigned tag, const uint8_t *object)
{
    if (s.may_write)
        objects[tag] = object;
}

int main(void)
{
    static const uint8_t name[] = {3, 'A', 'd', 'a'};
#pragma requires pin_checked:integrity then write_open:integrity
    struct session s = check_pin("12345678");

#ifndef FAULT_WRITE_BEFORE_OPEN
    s = open_for_writing(s);
#endif
    write_object(s, check_tag(TAG_NAME), name); /* FAULT_WRITE_BEFORE_OPEN: flow-sequence */
    if (read_object(check_tag(TAG_KDF), 1) != 2 || read_object(check_tag(TAG_NAME), 0) != 3)
        return 1;
    printf("the card belongs to %.3s\n", (const char *)response);
    return memcmp(response, "Ada", 3) != 0;
}
