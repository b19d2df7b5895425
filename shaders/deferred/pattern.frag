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

// Two rings of petals around an eye, on a ground of small blue panes. u runs around the window, and v outwards.
vec3 stained_glass() {
    vec2 point = uv.y * vec2(cos(TAU * uv.x), sin(TAU * uv.x)), panes = 11.0 * vec2(point.x + point.y, point.x - point.y);
    vec3 color = vec3(0.02, 0.1, 0.6) * (0.4 + unit(hash_cell(ivec2(floor(panes)), 3u)));
    float across = (fract(12.0 * uv.x) - 0.5) * uv.y * TAU / 12.0, between = (fract(12.0 * uv.x + 0.5) - 0.5) * uv.y * TAU / 12.0;
    vec3 shapes = vec3(length(vec2(across / 0.085, (uv.y - 0.46) / 0.25)), length(vec2(between, uv.y - 0.82)) / 0.125, uv.y / 0.16);
    color = shapes.x < 1.0 ? mix(vec3(0.9, 0.45, 0.05), vec3(0.7, 0.03, 0.08), smoothstep(0.25, 0.6, uv.y)) : color;
    color = shapes.y < 1.0 ? mix(vec3(0.9, 0.7, 0.3), vec3(0.03, 0.4, 0.25), step(0.5, shapes.y)) : shapes.z < 1.0 ? vec3(1.0, 0.75, 0.3) : color;
    return color * smoothstep(0.1, 0.16, abs(min(shapes.x, min(shapes.y, shapes.z)) - 1.05));
}

void main() { color = vec4(PATTERN < 0 ? vec3(0.7) : PATTERN == 0 ? floor_tiles() : PATTERN == 1 ? masonry() : stained_glass(), 1); }
