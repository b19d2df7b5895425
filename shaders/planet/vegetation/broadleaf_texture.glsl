// The picture of a cluster of broad leaves: twigs that fan out from the middle, with pointed leaves along them, each
// painted over those before it. Lengths are shares of the picture's side.
#include "lib/math.glsl"
#include "lib/random.glsl"
#include "planet/vegetation/mesh_texel.glsl"

// A point, seen from the nearest point of a line segment.
struct SegmentOffset {
    float distance;
    float along; // from 0 at the segment's start to 1 at its end
};

SegmentOffset offset_from_segment(vec2 point, vec2 start, vec2 end) {
    float along = saturate(dot(point - start, end - start) / dot(end - start, end - start));
    return SegmentOffset(distance(point, mix(start, end, along)), along);
}

const uint FAN_TWIGS = 9u;
const uint FAN_SEED = 7u;
const float FAN_IRREGULARITY = 0.7; // a share of the angle between twigs
const float SHORTEST_FAN_TWIG = 0.27;
const float LONGEST_FAN_TWIG = 0.39;
const float FAN_TWIG_HALF_WIDTH = 0.003;

struct FanTwig {
    float angle; // radians
    vec2 reach;  // from the picture's middle to its tip
};

FanTwig fan_twig(uint number) {
    vec4 random = unit4(hash(number + FAN_SEED));
    float angle = TAU * (number + FAN_IRREGULARITY * random.x) / float(FAN_TWIGS);
    return FanTwig(angle, vec2(cos(angle), sin(angle)) * mix(SHORTEST_FAN_TWIG, LONGEST_FAN_TWIG, random.y));
}

bool is_on_fan_twig(vec2 uv, FanTwig twig) {
    return offset_from_segment(uv, vec2(0.5), 0.5 + twig.reach).distance < FAN_TWIG_HALF_WIDTH;
}

const float LEAF_SPREAD_RADIANS = 3.4; // leaves point anywhere in this angle around their twig
const float LEAF_SCATTER = 0.07;       // and start anywhere in a square of this side around it
const float LEAF_LENGTH = 0.068;
const float LEAF_WIDTH = 0.085;        // four times the half width at its middle
const float LEAF_BASE_WIDENING = 1.25; // a leaf is wider towards its stalk

// The line along the middle of a leaf.
struct Midrib {
    vec2 stalk;
    vec2 tip;
};

// The leaf of `twig` that the four numbers in `random` describe.
Midrib leaf_midrib(FanTwig twig, vec4 random) {
    // The square root puts more leaves far out, where there is more room.
    vec2 stalk = 0.5 + twig.reach * sqrt(random.x) + LEAF_SCATTER * (random.zw - 0.5);
    float angle = twig.angle + LEAF_SPREAD_RADIANS * (random.y - 0.5);
    return Midrib(stalk, stalk + LEAF_LENGTH * vec2(cos(angle), sin(angle)));
}

bool is_on_leaf(vec2 uv, Midrib midrib) {
    SegmentOffset offset = offset_from_segment(uv, midrib.stalk, midrib.tip);
    float parabola = LEAF_WIDTH * offset.along * (1.0 - offset.along);
    return offset.distance < parabola * (LEAF_BASE_WIDENING - 0.5 * offset.along);
}

// Later leaves lie on top, and are brighter.
const float DEEPEST_LEAF_BRIGHTNESS = 0.3;
const float BRIGHTENING_PER_LEAF = 0.001;
const float LEAF_BRIGHTNESS_VARIATION = 0.18;
// Wrapping a random number this many times gives another that is unrelated to it.
const float TILT_WRAPS = 13.0;

MeshTexel broad_leaf_texel(uint leaf, vec4 random) {
    float brightness = DEEPEST_LEAF_BRIGHTNESS + BRIGHTENING_PER_LEAF * leaf + LEAF_BRIGHTNESS_VARIATION * random.z;
    return leaf_texel(brightness, fract(TILT_WRAPS * random.w));
}

const uint LEAVES = 260u;
const uint LEAF_SEED = 50u;
const float BROADLEAF_WOOD_BRIGHTNESS = 0.4;

vec4 leaf_random(uint leaf) { return unit4(hash(leaf + LEAF_SEED)); }

// Leaves are dealt out to the twigs in turn, and each twig is painted just before its first leaf.
MeshTexel paint_leaf(MeshTexel texel, vec2 uv, uint leaf) {
    FanTwig twig = fan_twig(leaf % FAN_TWIGS);
    if (leaf < FAN_TWIGS && is_on_fan_twig(uv, twig)) texel = twig_texel(BROADLEAF_WOOD_BRIGHTNESS);
    vec4 random = leaf_random(leaf);
    return is_on_leaf(uv, leaf_midrib(twig, random)) ? broad_leaf_texel(leaf, random) : texel;
}

// Tiled culling: a work group's tile of the picture touches only a few of the leaves, so its invocations first share
// out the search for those. This has one bit for each leaf.
const uint BITS_PER_WORD = 32u;
const uint LEAF_WORDS = (LEAVES + BITS_PER_WORD - 1u) / BITS_PER_WORD;
shared uint leaves_in_tile[LEAF_WORDS];

// Whether painting `leaf` could change anything within `radius` of `centre`.
bool may_touch(uint leaf, vec2 centre, float radius) {
    const float WIDEST_HALF_LEAF = 0.25 * LEAF_WIDTH * LEAF_BASE_WIDENING;
    FanTwig twig = fan_twig(leaf % FAN_TWIGS);
    Midrib midrib = leaf_midrib(twig, leaf_random(leaf));
    float to_leaf = offset_from_segment(centre, midrib.stalk, midrib.tip).distance - WIDEST_HALF_LEAF;
    float to_twig = offset_from_segment(centre, vec2(0.5), 0.5 + twig.reach).distance - FAN_TWIG_HALF_WIDTH;
    return to_leaf < radius || (leaf < FAN_TWIGS && to_twig < radius);
}

// Fills leaves_in_tile. All the `invocations` of a work group must call it, with the same circle around their tile.
void find_leaves_in_tile(vec2 centre, float radius, uint invocations) {
    if (gl_LocalInvocationIndex < LEAF_WORDS) leaves_in_tile[gl_LocalInvocationIndex] = 0u;
    barrier();
    for (uint leaf = gl_LocalInvocationIndex; leaf < LEAVES; leaf += invocations) {
        uint bit = 1u << (leaf % BITS_PER_WORD);
        if (may_touch(leaf, centre, radius)) atomicOr(leaves_in_tile[leaf / BITS_PER_WORD], bit);
    }
    barrier();
}

// The texel at `uv`, which must lie in the tile that find_leaves_in_tile has searched.
MeshTexel leaf_cluster(vec2 uv) {
    MeshTexel texel = GAP_TEXEL;
    for (uint word = 0u; word < LEAF_WORDS; word++) {
        // Each turn takes the lowest bit that is set, and clears it.
        for (uint bits = leaves_in_tile[word]; bits != 0u; bits &= bits - 1u) {
            texel = paint_leaf(texel, uv, word * BITS_PER_WORD + uint(findLSB(bits)));
        }
    }
    return texel;
}
