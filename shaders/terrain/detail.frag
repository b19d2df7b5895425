// A tile of fine noise for between the map's texels: a slope in xy, and two noises for the colours in zw.
#include "terrain/perlin.glsl"

in vec2 uv;
out vec4 detail;

vec4 noises(vec2 point) {
    vec4 sum = vec4(0);
    for (int octave = 2; octave < 8; octave++) {
        vec3 at = vec3(point * exp2(float(octave)), 0.5);
        Noise noise = perlin(ivec3(floor(at)), fract(at), uint(octave));
        sum += vec4(0.04 * octave * noise.gradient.xy, 0.6 * noise.value, 0.3 * noise.gradient.z);
    }
    return sum;
}

// Four copies, a tile apart, fade into each other so that opposite edges match.
void main() {
    vec2 fade = smoothstep(0.0, 0.1, uv);
    vec4 south = mix(noises(uv + vec2(1, 1)), noises(uv + vec2(0, 1)), fade.x);
    detail = 0.5 + 0.25 * mix(south, mix(noises(uv + vec2(1, 0)), noises(uv), fade.x), fade.y);
}
