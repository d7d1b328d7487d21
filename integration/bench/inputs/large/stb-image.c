/* Decodes a secret image. */
#define STB_IMAGE_IMPLEMENTATION
#include <stb/stb_image.h>

#pragma flowcc for(stbi_load_from_memory) param(1) Photo:secrecy
#pragma flowcc for(stbi__get16be) return Read:integrity
#pragma flowcc for(stbi__get16le) return Read:integrity
#pragma flowcc for(stbi__at_eof) return Read:integrity

#pragma requires Photo:secrecy
unsigned char photo[4096];

void develop(void) {
    int width, height, channels;
    stbi_image_free(stbi_load_from_memory(photo, sizeof photo, &width, &height, &channels, 0));
}
