// Pass 1. Fractal Perlin noise: octaves, each twice as fine as the last and `gain` times as high.
#include "terrain/perlin.glsl"

uniform float frequency; // cells of the first octave across the map
uniform float gain;
uniform float ridges;
uniform float warp;
uniform float erosion;
uniform float height;    // metres
uniform uint seed;
uniform vec2 scroll;     // in cells of the first octave

in vec2 uv;
out float metres;

// Doubles the frequency and turns by 37 degrees, so that no two octaves' cells line up.
const mat2 NEXT_OCTAVE = mat2(1.6, 1.2, -1.2, 1.6);

Noise flat_perlin(vec2 point, uint seed) { return perlin(ivec3(floor(point), 0), vec3(fract(point), 0), seed); }

void main() {
    vec2 point = uv * frequency + scroll;
    // Warp: look the noise up a little to one side, so that ridges wind.
    point += 0.12 * warp * flat_perlin(1.3 * point, ~seed).gradient.yx;

    float sum = 0.0, amplitude = 1.0;
    vec2 slope = vec2(0);
    mat2 turn = mat2(1);
    for (int octave = 0; octave < OCTAVES; octave++) {
        Noise noise = flat_perlin(turn * point, seed + octave);
        // Ridges: folding the noise at zero leaves a sharp crest along each line where it changed sign.
        float folded = sqrt(noise.value * noise.value + 1e-4);
        float value = mix(noise.value, 0.55 - 2.0 * folded, ridges);
        // Erosion: rubble gathers on low ground and slides off steep ground, and both are left smooth.
        float rough = mix(1.0, smoothstep(-0.7, 0.5, sum) / (1.0 + 0.25 * dot(slope, slope)) + 0.15, octave > 0 ? erosion : 0.0);
        sum += amplitude * rough * value;
        slope += amplitude * rough * (1.0 - ridges) * noise.gradient.xy * turn;
        amplitude *= gain;
        turn = NEXT_OCTAVE * turn;
    }
    // Worn land has wide, level valleys and steep summits.
    float share = 0.2 + 0.7 * sum;
    metres = height * share * mix(1.0, 0.1 + 1.9 * abs(share), erosion);
}
