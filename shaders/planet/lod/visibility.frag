// Fills the visibility buffer. Fragments are shaded in squares of 2x2, so a triangle of a few pixels costs several
// times its area, and this shader does as little as it can.
#include "planet/lod/visibility_texel.glsl"

flat in int patch_index;
in vec2 block_uv;
in float height;
in float morph;
in float altitude;

layout(location = 0) out vec4 texel;
layout(location = 1) out float ground_height; // for the ocean, in case grass keeps ground.frag from this pixel

void main() {
    texel = pack_visibility(Visibility(patch_index, block_uv, height, morph));
    ground_height = altitude;
}
