// How far one method's luminance is from another's.
#include "lib/math.glsl"

uniform sampler2D judged;
uniform sampler2D truth;

// Relative to the truth, and whether there is enough light there to judge by.
vec2 error_at(ivec2 pixel) {
    float expected = luminance(texelFetch(truth, pixel, 0).rgb);
    return expected > 1e-4 ? vec2(luminance(texelFetch(judged, pixel, 0).rgb) / expected - 1.0, 1) : vec2(0);
}
