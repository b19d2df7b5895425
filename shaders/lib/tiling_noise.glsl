// Smooth noise for textures that must tile.
#include "lib/random.glsl"

// Repeats after `cells`, a power of two: its slope in xy, and its value, from about -1 to 1, in z.
vec3 tiling_noise(vec2 uv, int cells, uint seed) {
    vec2 at = uv * cells + 0.37 * cells / 8.0, t = fract(at);
    vec3 sum = vec3(0);
    for (int index = 0; index < 4; index++) {
        ivec2 corner = ivec2(index & 1, index >> 1);
        vec2 slope = 2.0 * unit4(hash_cell((ivec2(floor(at)) + corner) & (cells - 1), seed + uint(cells))).xy - 1.0;
        vec2 from = t - corner;
        float fall = max(1.0 - dot(from, from), 0.0), ramp = dot(slope, from);
        sum += fall * fall * vec3(fall * slope - 6.0 * ramp * from, fall * ramp * 3.0);
    }
    return sum;
}

// Octaves from `coarsest` to `finest` cells, each `gain` times as strong as the one before.
vec3 tiling_fractal(vec2 uv, int coarsest, int finest, float gain, uint seed) {
    vec3 sum = vec3(0);
    float strength = 1.0;
    for (int cells = coarsest; cells <= finest; cells *= 2) {
        sum += strength * tiling_noise(uv, cells, seed);
        strength *= gain;
    }
    return sum;
}
