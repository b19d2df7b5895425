// Tiling patterns from which the ground's materials are made: fractal noise, texture bombing (Glanville, GPU Gems,
// 2004) for stones and leaves, and cellular noise (Worley, 1996) for rock. Every count of cells is a power of two.
#include "lib/math.glsl"
#include "lib/tiling_noise.glsl"
#include "planet/lod/materials.glsl"

// How strongly a pattern bends the normal and changes the albedo.
struct Strength {
    float bumps;
    float contrast;
};

// Makes a noise from tiling_noise.glsl into bumps whose tops are brighter.
Detail noise_detail(vec3 noise, Strength strength) {
    return Detail(strength.bumps * noise.xy, strength.contrast * noise.z);
}

// Domain warping: moves `uv` about `amount` cells by a noise, so that straight edges and ellipses become irregular.
vec2 warp_uv(vec2 uv, int cells, float amount, uint seed) {
    return uv + amount * tiling_noise(uv, cells, seed).xy / cells;
}

// One of the 3 x 3 cells around `uv`, for an `index` from 0 to 8.
ivec2 neighbour_cell(vec2 uv, int cells, int index) {
    return ivec2(floor(uv * cells)) + ivec2(index % 3, index / 3) - 1;
}

// A point of an elliptical dome, such as a stone or a leaf.
struct Blob {
    vec2 slope;
    float shade;  // a random number from 0 to 1, the same all over the blob
    float inside; // from 0 at the rim to 1 in the middle
};

// Drops a blob, `stretch` times as long as wide, into the share `density` of the cells, and returns the topmost one at
// `uv`. Where there is none, every member is 0.
Blob scatter_blobs(vec2 uv, int cells, float stretch, float density) {
    const float SMALLEST_RADIUS = 0.35; // cells
    Blob top = Blob(vec2(0), 0.0, 0.0);
    float top_height = 0.0;
    for (int index = 0; index < 9; index++) {
        ivec2 cell = neighbour_cell(uv, cells, index);
        uint bits = hash_cell(cell & (cells - 1), uint(cells) + uint(stretch));
        vec4 random = unit4(bits);
        vec2 centre = random.xy;
        bool exists = random.z < density;
        float shade = random.w;

        vec4 more_random = unit4(hash(bits));
        vec2 axis = normalize(more_random.xy - 0.5);
        float radius = mix(SMALLEST_RADIUS, 1.0, more_random.z);
        float base_height = more_random.w;

        vec2 offset = (uv * cells - cell - centre) / radius;
        float along = dot(offset, axis);
        float across = offset.x * axis.y - offset.y * axis.x;
        float inside = 1.0 - square(along) - square(stretch * across);
        if (exists && inside > 0.0 && inside + base_height > top_height) {
            top_height = inside + base_height;
            top = Blob(-offset, shade, inside);
        }
    }
    return top;
}

// The surface of one stone, which has a dark rim and keeps some of the bumps that lie `under` it.
Detail stone_face(Blob stone, Detail under) {
    const float ROUNDNESS = 0.55;
    const float BUMPS_KEPT = 0.5;
    const float DARKEST_STONE = 0.75;
    const float BRIGHTNESS_SPREAD = 0.7;
    const float RIM_BRIGHTNESS = 0.55;
    const float RIM_NARROWNESS = 3.5;
    float rim = mix(RIM_BRIGHTNESS, 1.0, saturate(RIM_NARROWNESS * stone.inside));
    float albedo_factor = (DARKEST_STONE + BRIGHTNESS_SPREAD * stone.shade) * rim;
    return Detail(ROUNDNESS * stone.slope + BUMPS_KEPT * under.slope, albedo_factor - 1.0);
}

// Lays stones of several `sizes` over `ground`, from small to large. Each size is twice the last, and rarer.
Detail lay_stones(vec2 uv, Detail ground, int sizes, float density) {
    const int SMALLEST_STONE_CELLS = 128;
    const float STRETCH = 1.3;
    const float RARITY_PER_SIZE = 0.7;
    const float WARP_CELLS = 0.14;
    const uint WARP_SEED = 3u;
    const float EDGE_SOFTNESS = 0.1;
    for (int size = 0; size < sizes; size++) {
        int cells = SMALLEST_STONE_CELLS >> size;
        vec2 warped = warp_uv(uv, cells, WARP_CELLS, WARP_SEED);
        Blob stone = scatter_blobs(warped, cells, STRETCH, density / (1.0 + RARITY_PER_SIZE * size));
        ground = mix_detail(ground, stone_face(stone, ground), smoothstep(0.0, EDGE_SOFTNESS, stone.inside));
    }
    return ground;
}

// A point of a flat face of rock.
struct Facet {
    vec2 slope;     // from -0.5 to 0.5
    float shade;    // a random number from -0.5 to 0.5
    float to_crack; // in cells
};

// Each cell has one random point, and a facet is all that is nearest to that point. Facets meet where the nearest
// point is as far as the second nearest.
Facet facet_at(vec2 uv, int cells) {
    const float FAR_AWAY = 9.0; // cells
    float nearest = FAR_AWAY;
    float second_nearest = FAR_AWAY;
    uint nearest_bits = 0u;
    for (int index = 0; index < 9; index++) {
        ivec2 cell = neighbour_cell(uv, cells, index);
        uint bits = hash_cell(cell & (cells - 1), uint(cells));
        float to_point = distance(uv * cells, cell + unit4(bits).xy);
        if (to_point < nearest) nearest_bits = bits;
        second_nearest = min(max(to_point, nearest), second_nearest);
        nearest = min(to_point, nearest);
    }
    vec4 random = unit4(hash(nearest_bits)) - 0.5;

    // Only some of the joints have opened into cracks.
    const float CLOSING = 0.2;
    const float CLOSED_BIAS = 0.1;
    float closure = CLOSING * max(random.w + CLOSED_BIAS, 0.0);
    return Facet(random.xy, random.z, (second_nearest - nearest) + closure);
}

Detail facet_detail(Facet facet) {
    const Strength FACETS = Strength(0.42, 0.16);
    const float CRACK_WIDTH = 0.06; // cells
    const float CRACK_DARKNESS = 0.22;
    const float MEAN_CRACK_DARKNESS = 0.015; // added back, so that cracks do not darken the rock as a whole
    float crack = 1.0 - smoothstep(0.0, CRACK_WIDTH, facet.to_crack);
    float brightness = FACETS.contrast * facet.shade + MEAN_CRACK_DARKNESS - CRACK_DARKNESS * crack;
    return Detail(FACETS.bumps * facet.slope, brightness);
}

// Broken rock: octaves of facets, from `coarsest` to `finest` cells across the tile, over a weathered surface.
Detail fractured_rock(vec2 uv, int coarsest, int finest) {
    const int FINEST_WEATHERING = 256; // cells
    const float WEATHERING_GAIN = 0.85;
    const Strength WEATHERING = Strength(0.12, 0.1);
    const float WARP_CELLS = 0.12;
    const uint WARP_SEED = 7u;
    Detail rock = noise_detail(tiling_fractal(uv, coarsest, FINEST_WEATHERING, WEATHERING_GAIN, 0u), WEATHERING);
    for (int cells = coarsest; cells <= finest; cells *= 2) {
        Facet facet = facet_at(warp_uv(uv, cells, WARP_CELLS, WARP_SEED), cells);
        rock = add_detail(rock, facet_detail(facet));
    }
    return rock;
}
