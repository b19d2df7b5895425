// Pass 1: heights from fractal Brownian motion (fBm), a sum of octaves of Perlin noise, with ridges and a domain warp.
// demos/terrain/src/heights.rs runs it, defines OCTAVES, and has a CPU version with the same names.
#include "terrain/perlin.glsl"

uniform float frequency; // cells of the first octave across the map
uniform float gain;      // each octave's amplitude, as a share of the one before
uniform float ridges;    // from 0 for round hills to 1 for sharp crests
uniform float warp;      // how much the crests wind; 0 for not at all
uniform float erosion;   // from 0 to 1: how much smoother valleys and steep slopes are than the rest
uniform float height;    // about that of the summits, in metres
uniform uint seed;
uniform vec2 scroll;     // in cells of the first octave

in vec2 uv;
out float metres;

// ANCHOR: slice
// Two-dimensional noise is a slice through the three-dimensional. `point` is in cells.
Noise perlin_2d(vec2 point, uint noise_seed) {
    return perlin(ivec3(floor(point), 0), vec3(fract(point), 0), noise_seed);
}
// ANCHOR_END: slice

// ANCHOR: warp
// Domain warping: moves the point at which the noise is looked up by a second noise, so that straight ridges wind.
// A gradient gives two smooth random numbers for the price of one noise.
vec2 warp_domain(vec2 point) {
    const float WARP_FREQUENCY = 1.3; // as a multiple of the first octave's
    const float WARP_CELLS = 0.12;    // about how far a point moves when `warp` is 1
    vec2 direction = perlin_2d(WARP_FREQUENCY * point, ~seed).gradient.yx;
    return point + WARP_CELLS * warp * direction;
}
// ANCHOR_END: warp

// ANCHOR: ridged
// Ridged noise: -|noise| has a sharp crest along every line where the noise changes sign.
// The crest is rounded a little, since a perfect crease would show the texels as steps.
float ridged(float noise) {
    const float CREST_ROUNDING = 0.01; // in units of the noise
    const float CREST_HEIGHT = 0.55;   // lifts the result so that its mean is near 0
    float magnitude = sqrt(noise * noise + CREST_ROUNDING * CREST_ROUNDING);
    return CREST_HEIGHT - 2.0 * magnitude;
}
// ANCHOR_END: ridged

// ANCHOR: erosion
// The factor on an octave that imitates erosion, from the sum and the slope of the coarser octaves.
// Sediment fills low ground and rubble slides off steep ground, so both are left smooth.
float erosion_weight(float sum, vec2 slope) {
    const float SMOOTH_BELOW = -0.7; // these two are values of the sum
    const float ROUGH_ABOVE = 0.5;
    const float SLOPE_DAMPING = 0.25;
    const float LEAST_WEIGHT = 0.15;
    float highland = smoothstep(SMOOTH_BELOW, ROUGH_ABOVE, sum);
    float eroded = highland / (1.0 + SLOPE_DAMPING * dot(slope, slope)) + LEAST_WEIGHT;
    return mix(1.0, eroded, erosion);
}
// ANCHOR_END: erosion

// ANCHOR: fbm
// Doubles the frequency (a lacunarity of 2) and turns by 37 degrees, so that no two octaves' cells line up.
const mat2 NEXT_OCTAVE = mat2(1.6, 1.2, -1.2, 1.6);

// For each octave, the matrix that takes a point into its cells. These become constants when the loop in `fbm` is
// unrolled, and looping over an array encourages a compiler to do that.
mat2[OCTAVES] octave_matrices() {
    mat2 matrices[OCTAVES];
    mat2 power = mat2(1);
    for (int octave = 0; octave < OCTAVES; octave++) {
        matrices[octave] = power;
        power = NEXT_OCTAVE * power;
    }
    return matrices;
}

// The sum of the octaves, from about -1 to 1. Each is twice as fine as the last, and `gain` times as high.
float fbm(vec2 point) {
    float sum = 0.0;
    vec2 slope = vec2(0); // of the sum so far, leaving out the ridges
    float amplitude = 1.0;
    mat2 matrices[OCTAVES] = octave_matrices();
    for (int octave = 0; octave < OCTAVES; octave++) {
        mat2 to_octave = matrices[octave];
        Noise noise = perlin_2d(to_octave * point, seed + octave);
        float value = mix(noise.value, ridged(noise.value), ridges);
        float weight = amplitude * (octave == 0 ? 1.0 : erosion_weight(sum, slope));
        sum += weight * value;
        // By the chain rule, the gradient is multiplied by the transposed matrix, which is what vector * matrix does.
        slope += weight * (1.0 - ridges) * noise.gradient.xy * to_octave;
        amplitude *= gain;
    }
    return sum;
}
// ANCHOR_END: fbm

// ANCHOR: metres
// Turns the sum into metres above the sea. Erosion bends the line into a parabola: level valleys, and steep summits.
float height_in_metres(float sum) {
    const float MEAN_HEIGHT = 0.2; // these two are shares of `height`
    const float RELIEF = 0.7;
    const float VALLEY_STEEPNESS = 0.1;
    const float STEEPENING_WITH_HEIGHT = 1.9;
    float share = MEAN_HEIGHT + RELIEF * sum;
    float steepness = VALLEY_STEEPNESS + STEEPENING_WITH_HEIGHT * abs(share);
    return height * share * mix(1.0, steepness, erosion);
}

void main() {
    vec2 point = warp_domain(uv * frequency + scroll);
    metres = height_in_metres(fbm(point));
}
// ANCHOR_END: metres
