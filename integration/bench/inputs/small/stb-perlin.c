/* Noise from a secret seed. */
#define STB_PERLIN_IMPLEMENTATION
#include <stb/stb_perlin.h>

#pragma flowcc for(stb_perlin_noise3_seed) param(7) Seed:secrecy
#pragma flowcc for(stb__perlin_fastfloor) return Whole:integrity

#pragma requires Seed:secrecy
int seed;

float height(float x, float y) { return stb_perlin_noise3_seed(x, y, 0, 0, 0, 0, seed ^ 1); }
