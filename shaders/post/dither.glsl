// Noise of one 8-bit step, added before rounding, which turns the bands in a smooth sky into invisible grain.
#include "lib/random.glsl"

vec3 dither(vec3 color, ivec2 pixel) {
    vec4 noise = unit4(hash_cell(pixel, 0u));
    // The difference of two even numbers has a triangular spread, whose error does not depend on the colour.
    return color + (noise.x - noise.y) / 255.0;
}
