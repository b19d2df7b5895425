// Paints the demo's planet, so that the air has something to veil: the root of the albedo, and the share of sea.
#include "atmosphere/surface.glsl"
#include "terrain/perlin.glsl"

uniform vec3 albedo; // the mean
uniform uint seed;
uniform float sea_level;

in vec2 uv;
out vec4 surface;

const vec3 SEA = vec3(0.004, 0.014, 0.035);

void main() {
    vec3 up = map_up(uv);
    float height = 0.0, dryness = 0.0;
    for (int octave = 0; octave < 10; octave++) {
        vec3 at = up * 2.3 * exp2(float(octave)) + 0.37 * octave + 0.2;
        Noise noise = perlin(ivec3(floor(at)), fract(at), seed + octave);
        height += noise.value * pow(0.58, octave);
        dryness += perlin(ivec3(floor(at)), fract(at), ~seed + octave).value * pow(0.74, octave);
    }
    // Always open water under the observer, if there is water at all.
    height = min(height, mix(-0.2, 1.0, smoothstep(0.0, 0.03, length(up.xz))) + 0.3 * height);
    float sea = saturate(0.5 + (sea_level - height) / (1.5 * fwidth(height) + 1e-6));
    vec3 land = albedo * mix(vec3(0.22, 0.42, 0.1), vec3(1.7, 1.25, 0.55), smoothstep(-0.3, 1.1, dryness + height));
    if (sea_level < -1.0) land = albedo * (1.0 + 0.6 * dryness);
    surface = vec4(sqrt(max(mix(land, SEA, sea), 0.0)), sea);
}
