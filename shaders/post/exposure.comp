// Meters the scene and moves the exposure towards what it needs. One work group does it all.
#include "lib/math.glsl"

const int SIDE = 16;
layout(local_size_x = SIDE, local_size_y = SIDE) in;

uniform sampler2D light;
layout(r32f) uniform image2D exposure;
uniform float automatic;    // 1 or 0
uniform float limit;        // the most stops that adapting may add
uniform float glare_adaptation;
uniform float compensation; // stops
uniform float memory;       // the share of the last exposure that remains

// The luminance of a sunlit landscape, which an exposure of 1 suits.
const float DAYLIGHT = 0.2;
// An eye makes up for only part of a change in light, so dusk still looks darker than noon.
const float ADAPTATION = 0.72;
const float DARKEST = 4e-5;
const int TAPS = 3;

// For each thread: the sum of weighted log luminances, and the sum of the weights.
shared vec2 sums[SIDE * SIDE];

void main() {
    vec2 sum = vec2(0);
    for (int tap = 0; tap < TAPS * TAPS; tap++) {
        vec2 uv = (vec2(gl_LocalInvocationID.xy) + (vec2(tap % TAPS, tap / TAPS) + 0.5) / TAPS) / SIDE;
        float level = clamp(luminance(textureLod(light, uv, 0).rgb), 1e-9, 8.0);
        // Bright areas count for more, so that the black of space does not make a planet burn out.
        float weight = pow(level, 0.42) * (1.2 - length(uv - 0.5));
        sum += weight * vec2(log2(max(level, DARKEST)), 1);
    }
    sums[gl_LocalInvocationIndex] = sum;
    barrier();
    if (gl_LocalInvocationIndex != 0) return;

    for (int thread = 1; thread < SIDE * SIDE; thread++) sum += sums[thread];
    float darker = log2(DAYLIGHT) - sum.x / sum.y;
    float wanted = compensation + automatic * min(darker * (darker > 0.0 ? ADAPTATION : glare_adaptation), limit);
    float last = imageLoad(exposure, ivec2(0)).r;
    imageStore(exposure, ivec2(0), vec4(exp2(last > 0.0 ? mix(wanted, log2(last), memory) : wanted)));
}
