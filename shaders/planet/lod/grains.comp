// Generates the layer LAYER of the ground's grain, once at the start. The grain holds only what is finer than a block's
// texels: anything larger would show that it repeats. Sizes count cells across a tile.
#include "planet/lod/patterns.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba8) writeonly uniform image2DArray texels;

const int COARSEST_BUMPS = 64;
const int FINEST_BUMPS = 256;

Detail ground_grain(vec2 uv) {
    const Strength BUMPS = Strength(0.4, 0.4);
    return noise_detail(tiling_fractal(uv, COARSEST_BUMPS, FINEST_BUMPS, 1.0, 0u), BUMPS);
}

Detail cliff_grain(vec2 uv) {
    const int COARSEST_FACETS = 32;
    const int FINEST_FACETS = 128;
    const Strength FACETS = Strength(1.5, 2.4);
    const Strength BUMPS = Strength(0.15, 0.25);
    const uint BUMP_SEED = 9u;
    Detail rock = fractured_rock(uv, COARSEST_FACETS, FINEST_FACETS);
    rock.slope *= FACETS.bumps;
    rock.brightness *= FACETS.contrast;
    return add_detail(rock, noise_detail(tiling_fractal(uv, COARSEST_BUMPS, FINEST_BUMPS, 1.0, BUMP_SEED), BUMPS));
}

// The noise that frays the edges of stone, snow and forest. Both layers have the same, so those edges do not break
// where a cliff starts.
float edge_noise(vec2 uv) {
    const int COARSEST = 32;
    const int FINEST = 256;
    const float STRENGTH = 0.55;
    const uint SEED = 5u;
    return STRENGTH * tiling_fractal(uv, COARSEST, FINEST, 1.0, SEED).z;
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 uv = (vec2(texel) + 0.5) / vec2(imageSize(texels).xy);
    Detail detail = LAYER == GRAIN_CLIFF ? cliff_grain(uv) : ground_grain(uv);
    imageStore(texels, ivec3(texel, LAYER), pack_grain(detail, edge_noise(uv)));
}
