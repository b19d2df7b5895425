// The hall's textures. PATTERN is 0 for the floor, 1 for masonry and 2 for stained glass.
#include "lib/math.glsl"
#include "terrain/perlin.glsl"

in vec2 uv;
out vec4 color;

float marbling(vec2 point, uint seed) {
    float sum = 0.0;
    for (int octave = 0; octave < 5; octave++) {
        vec3 at = vec3(point * exp2(float(octave)), 0.5);
        sum += perlin(ivec3(floor(at)), fract(at), seed + octave).value * pow(0.6, octave);
    }
    return sum;
}

// Pale octagons of marble with dark squares between them, four by four.
vec3 floor_tiles() {
    vec2 off = abs(fract(4.0 * uv) - 0.5);
    uint slab = hash_cell(ivec2(4.0 * uv), 1u);
    float grain = marbling(6.0 * uv, slab), vein = exp(-9.0 * abs(grain));
    vec3 pale = vec3(0.42, 0.39, 0.35) * (0.85 + 0.25 * unit(slab)) * (1.0 - 0.25 * vein + 0.1 * grain);
    float joint = 1.0 - 0.3 * smoothstep(0.488, 0.496, max(off.x, off.y));
    return mix(pale * joint, vec3(0.035, 0.045, 0.05), smoothstep(0.775, 0.785, off.x + off.y));
}

// Eight courses of four blocks.
vec3 masonry() {
    vec2 at = uv * vec2(4, 8);
    at.x += 0.5 * floor(at.y);
    uint stone = hash_cell(ivec2(at) & ivec2(3, 7), 2u);
    vec2 edge = min(fract(at), 1.0 - fract(at)) * vec2(2, 1);
    vec3 tone = mix(vec3(0.46, 0.39, 0.3), vec3(0.56, 0.51, 0.43), unit(stone));
    return tone * (1.0 + 0.16 * marbling(3.0 * fract(at) * vec2(2, 1), stone)) * mix(0.68, 1.0, smoothstep(0.01, 0.05, min(edge.x, edge.y)));
}

// Rings of panes between leads. u runs around the window, and v outwards.
vec3 stained_glass() {
    float ring = floor(5.0 * uv.y);
    vec2 at = vec2(uv.x * 12.0 * (1.0 + floor(0.6 * ring)), 5.0 * uv.y), off = abs(fract(at) - 0.5);
    float pick = fract(0.37 * ring + 0.5 * floor(at.x) * step(0.5, ring));
    vec3 pane = pick < 0.3 ? vec3(0.9, 0.5, 0.1) : pick < 0.7 ? vec3(0.06, 0.2, 0.9) : vec3(0.8, 0.08, 0.15);
    pane = mix(pane, vec3(0.1, 0.35, 0.8), step(0.42, length(off)));
    return pane * (1.0 - smoothstep(0.4, 0.44, max(off.x, off.y)));
}

void main() { color = vec4(PATTERN == 0 ? floor_tiles() : PATTERN == 1 ? masonry() : stained_glass(), 1); }
