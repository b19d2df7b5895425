// What a mesh and an impostor both know about a pixel, and the surface that both make of it. Sharing this is what
// lets one fade into the other unseen.
#include "lib/math.glsl"
#include "lib/surface.glsl"
#include "planet/lod/dither.glsl"
#include "planet/vegetation/forest_view.glsl"

struct Foliage {
    float brightness; // 0.5 leaves the colour as it is
    float ambient_occlusion;
    float bark_share; // from 0 for a leaf to 1 for wood
    vec3 normal;
};

const vec3 BARK_ALBEDO = vec3(0.095, 0.072, 0.04);
const vec3 BIRCH_BARK_ALBEDO = vec3(0.25, 0.225, 0.17);
const float FOLIAGE_ROUGHNESS = 0.92;
const float LEAF_TRANSLUCENCY = 0.3;

// `tint` is the albedo of this tree's leaves, or of this boulder.
Surface foliage_surface(Foliage foliage, vec3 tint, int kind) {
    vec3 bark = kind == BIRCH ? BIRCH_BARK_ALBEDO : BARK_ALBEDO;
    vec3 color = mix(tint, bark, is_boulder(kind) ? 0.0 : foliage.bark_share);

    Surface surface;
    surface.albedo = 2.0 * foliage.brightness * color;
    surface.ambient_occlusion = foliage.ambient_occlusion;
    surface.normal = foliage.normal;
    surface.roughness = FOLIAGE_ROUGHNESS;
    surface.translucency = is_boulder(kind) ? 0.0 : LEAF_TRANSLUCENCY * (1.0 - foliage.bark_share);
    return surface;
}

// A threshold from 0 to 1, evenly spread over any few pixels, and different in each frame.
float dither() {
    return r2_dither(gl_FragCoord.xy, forest.dither_shift);
}

// Trees write this to the image of ground heights. The sea takes any pixel with a negative height for its floor, and
// would otherwise cover a tree that stands in front of it.
const float ABOVE_THE_SEA_METRES = 1.0;
