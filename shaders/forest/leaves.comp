// Paints the textures of the meshes: a conifer's branch, a cluster of leaves, bark and stone.
// A texel holds a brightness, the share of wood and a tilt, each times the cover, and the cover.
#include "lib/math.glsl"
#include "lib/tiling_noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba8) writeonly uniform image2DArray leaves;

// How far `point` is from the segment from `start` to `end`, and how far along it.
vec2 beside(vec2 point, vec2 start, vec2 end) {
    float along = saturate(dot(point - start, end - start) / dot(end - start, end - start));
    return vec2(distance(point, mix(start, end, along)), along);
}

// A stem up the middle, with twigs to both sides that are furred with needles.
vec4 branch(vec2 uv) {
    vec4 texel = vec4(0);
    for (uint twig = 0u; twig < 40u; twig++) {
        vec4 random = unit4(hash(twig));
        float at = 0.06 + 0.8 * (twig + random.x) / 40.0, side = twig % 2u == 0u ? 1.0 : -1.0;
        float length = 0.45 * mix(0.65, 1.0, random.y) * sqrt(saturate(5.0 * at)) * saturate(1.45 - 1.4 * at);
        vec2 start = vec2(0.5, at), end = twig == 39u ? vec2(0.5, 0.97) : start + vec2(side * length, 0.04 + 0.33 * length);
        vec2 off = beside(uv, start, end);
        float needle = unit(hash(twig * 997u + uint(150.0 * (off.y * distance(start, end) - off.x + 1.0))));
        if (off.x < mix(0.007, 0.03, needle) * (1.0 - 0.4 * off.y)) texel = vec4(0.26 + 0.26 * off.y + 0.16 * needle, 0, random.z, 1);
    }
    return abs(uv.x - 0.5) < 0.011 * (1.0 - 1.2 * uv.y) ? vec4(0.4, 1, 0.5, 1) : texel;
}

// Sprays that fan out from the middle, with pointed leaves along them.
vec4 cluster(vec2 uv) {
    vec4 texel = vec4(0);
    for (uint leaf = 0u; leaf < 260u; leaf++) {
        vec4 random = unit4(hash(leaf + 50u)), spray = unit4(hash(leaf % 9u + 7u));
        float angle = TAU * (leaf % 9u + 0.7 * spray.x) / 9.0, turn = angle + 3.4 * (random.y - 0.5);
        vec2 outwards = vec2(cos(angle), sin(angle)) * mix(0.27, 0.39, spray.y);
        vec2 stalk = 0.5 + outwards * sqrt(random.x) + 0.07 * (random.zw - 0.5);
        if (leaf < 9u && beside(uv, vec2(0.5), 0.5 + outwards).x < 0.003) texel = vec4(0.4, 1, 0.5, 1);
        vec2 off = beside(uv, stalk, stalk + 0.068 * vec2(cos(turn), sin(turn)));
        if (off.x < 0.085 * off.y * (1.0 - off.y) * (1.25 - 0.5 * off.y)) texel = vec4(0.3 + 0.001 * leaf + 0.18 * random.z, 0, fract(13.0 * random.w), 1);
    }
    return texel;
}

vec4 bark(vec2 uv) {
    vec3 furrows = tiling_fractal(vec2(4.0 * uv.x, uv.y), 4, 32, 0.7, 3u);
    return vec4(0.5 + 0.22 * furrows.z, 1, 0.5 + 0.06 * furrows.x, 1);
}

vec4 stone(vec2 uv) {
    vec3 grain = tiling_fractal(uv, 4, 128, 0.8, 5u);
    return vec4(0.5 + 0.1 * grain.z, 1, 0.5 + 0.05 * grain.x, 1);
}

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec2 uv = (texel.xy + 0.5) / imageSize(leaves).xy;
    imageStore(leaves, ivec3(texel.xy, 0), branch(uv));
    imageStore(leaves, ivec3(texel.xy, 1), cluster(uv));
    imageStore(leaves, ivec3(texel.xy, 2), bark(uv));
    imageStore(leaves, ivec3(texel.xy, 3), stone(uv));
}
