// Places one patch of the quadtree on the sphere, morphed towards its parent's mesh as in Strugar's CDLOD (2009).
#include "lib/view.glsl"
#include "planet/lod/patch_vertex.glsl"

// The members of `Visibility` in visibility_texel.glsl.
flat out int patch_index;
out vec2 block_uv;
out float height;
out float morph;

out float altitude;

void main() {
    PatchVertex vertex = patch_vertex();
    gl_Position = view.to_clip * vec4(vertex.position, 1);
    patch_index = first.z;
    block_uv = vertex.uv;
    height = vertex.height;
    morph = vertex.place.morph;
    altitude = vertex.altitude;
}
