// The two noises side by side: gradient noise on the left, with its rows and columns, and simplex on the right.
#include "grass/wind.glsl"
#include "terrain/perlin.glsl"

uniform float aspect;

in vec2 uv;
out vec4 color;

void main() {
    vec2 at = 12.0 * uv * vec2(aspect, 1), sheared = wind.fraction + at + SKEW * (at.x + at.y);
    vec2 plain = at + wind.fraction + vec2(wind.cell & 1023) - UNSKEW * dot(wind.fraction + vec2(wind.cell & 1023), vec2(1));
    float gradient = perlin(ivec3(floor(1.5 * plain), 0), vec3(fract(1.5 * plain), 0), 5u).value;
    float value = uv.x < 0.5 ? 1.2 * gradient : simplex(wind.cell, sheared);
    color = vec4(vec3(0.5 + 0.5 * value) * step(0.001, abs(uv.x - 0.5)), 1);
}
