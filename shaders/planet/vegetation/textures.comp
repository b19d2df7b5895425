// Paints the four layers of the meshes' texture: a conifer's branch, a cluster of leaves, bark and stone.
#include "lib/tiling_noise.glsl"
#include "planet/vegetation/broadleaf_texture.glsl"
#include "planet/vegetation/conifer_texture.glsl"

layout(local_size_x = 16, local_size_y = 16) in;

layout(rgba8) writeonly uniform image2DArray mesh_textures;

// In the order of `Layer` in demos/planet/src/vegetation/mesh_builder.rs.
const int BRANCH_LAYER = 0;
const int LEAVES_LAYER = 1;
const int BARK_LAYER = 2;
const int STONE_LAYER = 3;

// Fractal noise that tiles, and how strongly it shows.
struct Grain {
    int coarsest_cells;
    int finest_cells;
    float gain; // each octave's strength over that of the one before
    uint seed;
    float contrast;
    float bumpiness;
};

const Grain BARK_GRAIN = Grain(4, 32, 0.7, 3u, 0.22, 0.06);
const Grain STONE_GRAIN = Grain(4, 128, 0.8, 5u, 0.1, 0.05);
// Repeating the noise around a trunk draws it out into furrows.
const vec2 BARK_REPEATS = vec2(4, 1);

// A texel of bark or stone, which has no gaps.
MeshTexel solid_texel(vec2 uv, Grain grain) {
    vec3 noise = tiling_fractal(uv, grain.coarsest_cells, grain.finest_cells, grain.gain, grain.seed);
    float value = noise.z;
    float slope = noise.x;
    return MeshTexel(0.5 + grain.contrast * value, 1.0, 0.5 + grain.bumpiness * slope, 1.0);
}

void store(int layer, MeshTexel texel) {
    imageStore(mesh_textures, ivec3(gl_GlobalInvocationID.xy, layer), pack_mesh_texel(texel));
}

void main() {
    vec2 uv = (vec2(gl_GlobalInvocationID.xy) + 0.5) / imageSize(mesh_textures).xy;
    vec2 tile_size = vec2(gl_WorkGroupSize.xy) / imageSize(mesh_textures).xy;
    vec2 tile_centre = (vec2(gl_WorkGroupID.xy) + 0.5) * tile_size;
    find_leaves_in_tile(tile_centre, 0.5 * length(tile_size), gl_WorkGroupSize.x * gl_WorkGroupSize.y);

    store(BRANCH_LAYER, conifer_branch(uv));
    store(LEAVES_LAYER, leaf_cluster(uv));
    store(BARK_LAYER, solid_texel(BARK_REPEATS * uv, BARK_GRAIN));
    store(STONE_LAYER, solid_texel(uv, STONE_GRAIN));
}
