// Generates the layer LAYER of the ground's close-up materials, once at the start. Sizes count cells across a tile.
#include "planet/lod/patterns.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba8) writeonly uniform image2DArray texels;

// The fine noise that lies under every material.
Detail grit(vec2 uv, Strength strength) {
    const int COARSEST = 32;
    const int FINEST = 512;
    return noise_detail(tiling_fractal(uv, COARSEST, FINEST, 1.0, 0u), strength);
}

Material rock(vec2 uv) {
    const int COARSEST_FACETS = 4;
    const int FINEST_FACETS = 32;
    const Strength GRIT = Strength(0.05, 0.05);
    const float ROUGHNESS = 0.8;
    return Material(add_detail(fractured_rock(uv, COARSEST_FACETS, FINEST_FACETS), grit(uv, GRIT)), ROUGHNESS);
}

// Loose stones that cover nearly everything, with dark gaps between them.
Material scree(vec2 uv) {
    const Strength GRIT = Strength(0.1, 0.1);
    const float GAP_DARKNESS = 0.2;
    const int STONE_SIZES = 4;
    const float STONE_DENSITY = 1.0;
    const float ROUGHNESS = 0.85;
    Detail gaps = grit(uv, GRIT);
    gaps.brightness -= GAP_DARKNESS;
    return Material(lay_stones(uv, gaps, STONE_SIZES, STONE_DENSITY), ROUGHNESS);
}

// Bare earth with a few stones.
Material soil(vec2 uv) {
    const Strength GRIT = Strength(0.09, 0.09);
    const int STONE_SIZES = 3;
    const float STONE_DENSITY = 0.12;
    const float ROUGHNESS = 1.0;
    return Material(lay_stones(uv, grit(uv, GRIT), STONE_SIZES, STONE_DENSITY), ROUGHNESS);
}

// Layers of leaves over dark earth. Those on top are narrower and get more light.
Material turf(vec2 uv) {
    const Strength GRIT = Strength(0.1, 0.1);
    const float GAP_DARKNESS = 0.25;
    const int LEAF_LAYERS = 3;
    const int LEAF_CELLS = 128;
    const float LOWEST_STRETCH = 4.0;
    const float STRETCH_PER_LAYER = 2.0;
    const Strength LEAVES = Strength(0.3, 0.6);
    const float BRIGHTNESS_PER_LAYER = 0.06;
    const float EDGE_SOFTNESS = 0.4;
    const float ROUGHNESS = 1.0;

    Detail detail = grit(uv, GRIT);
    detail.brightness -= GAP_DARKNESS;
    for (int layer = 0; layer < LEAF_LAYERS; layer++) {
        Blob leaf = scatter_blobs(uv, LEAF_CELLS, LOWEST_STRETCH + STRETCH_PER_LAYER * layer, 1.0);
        float brightness = LEAVES.contrast * leaf.shade - GAP_DARKNESS + BRIGHTNESS_PER_LAYER * layer;
        Detail face = Detail(LEAVES.bumps * leaf.slope, brightness);
        detail = mix_detail(detail, face, smoothstep(0.0, EDGE_SOFTNESS, leaf.inside));
    }
    return Material(detail, ROUGHNESS);
}

// The wind leaves ripples a hand wide, which wander and fade.
Detail sand_ripples(vec2 uv) {
    const vec2 RIPPLES_PER_TILE = vec2(33, 14); // whole numbers, so that they tile
    const int COARSEST_WANDER = 4;
    const int FINEST_WANDER = 16;
    const float WANDER_GAIN = 0.45;
    const float WANDER_WAVELENGTHS = 0.7;
    const uint WANDER_SEED = 1u;
    float wander = tiling_fractal(uv, COARSEST_WANDER, FINEST_WANDER, WANDER_GAIN, WANDER_SEED).z;
    float wave = cos(TAU * (dot(uv, RIPPLES_PER_TILE) + WANDER_WAVELENGTHS * wander));

    const int FADE_CELLS = 4;
    const float FADE_SOFTNESS = 0.8;
    const uint FADE_SEED = 2u;
    float presence = smoothstep(-FADE_SOFTNESS, FADE_SOFTNESS, tiling_noise(uv, FADE_CELLS, FADE_SEED).z);

    const Detail STEEPEST_FLANK = Detail(vec2(0.12, 0.05), 0.02);
    return scale_detail(STEEPEST_FLANK, wave * presence);
}

Material sand(vec2 uv) {
    const Strength GRIT = Strength(0.03, 0.035);
    const int PEBBLE_SIZES = 1;
    const float PEBBLE_DENSITY = 0.012;
    const float ROUGHNESS = 0.9;
    Detail rippled = add_detail(sand_ripples(uv), grit(uv, GRIT));
    return Material(lay_stones(uv, rippled, PEBBLE_SIZES, PEBBLE_DENSITY), ROUGHNESS);
}

// Soft drifts.
Material snow(vec2 uv) {
    const int COARSEST_DRIFTS = 4;
    const int FINEST_DRIFTS = 32;
    const float DRIFT_GAIN = 0.8;
    const uint DRIFT_SEED = 1u;
    const Strength DRIFTS = Strength(0.07, 0.01);
    const Strength GRIT = Strength(0.025, 0.008);
    const float ROUGHNESS = 0.65;
    Detail drifts = noise_detail(tiling_fractal(uv, COARSEST_DRIFTS, FINEST_DRIFTS, DRIFT_GAIN, DRIFT_SEED), DRIFTS);
    return Material(add_detail(drifts, grit(uv, GRIT)), ROUGHNESS);
}

// LAYER is a constant, so the compiler keeps only one of these.
Material material_at(vec2 uv) {
    if (LAYER == MATERIAL_ROCK) return rock(uv);
    if (LAYER == MATERIAL_SCREE) return scree(uv);
    if (LAYER == MATERIAL_SOIL) return soil(uv);
    if (LAYER == MATERIAL_TURF) return turf(uv);
    if (LAYER == MATERIAL_SAND) return sand(uv);
    return snow(uv);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 uv = (vec2(texel) + 0.5) / vec2(imageSize(texels).xy);
    imageStore(texels, ivec3(texel, LAYER), pack_material(material_at(uv)));
}
