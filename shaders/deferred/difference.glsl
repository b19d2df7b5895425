// How far apart the two modes are on the screen.
#include "post/aces.glsl"

uniform sampler2D one;
uniform sampler2D other;
uniform float exposure;

vec3 difference_at(ivec2 pixel) {
    vec3 a = aces(exposure * texelFetch(one, pixel, 0).rgb), b = aces(exposure * texelFetch(other, pixel, 0).rgb);
    return pow(a, vec3(1.0 / 2.2)) - pow(b, vec3(1.0 / 2.2));
}
