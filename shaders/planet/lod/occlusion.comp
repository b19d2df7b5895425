// Frustum culling and occlusion culling of the patches, by their true heights. Each invocation puts a box around one
// part of a patch, and switches on the patch's draw if any of that box may show.
#include "planet/lod/draw_elements.glsl"
#include "planet/lod/occlusion.glsl"
#include "planet/lod/patch.glsl"

layout(local_size_x = BOXES_PER_SIDE, local_size_y = BOXES_PER_SIDE) in;

// A patch has half of a block's quads along each side.
const int QUADS_PER_BOX = QUADS / 2 / BOXES_PER_SIDE;

layout(std430) readonly buffer Patches { Patch patches[]; };
layout(std430) buffer Draws { DrawElements draws[]; }; // for each patch in the first pass, then in the second
uniform uint first_draw;                               // of this pass

// In metres above the block's origin.
struct HeightRange {
    float lowest;
    float highest;
};

// The heights of the box whose first vertex is `first`. They hold however far the vertices have morphed.
HeightRange height_range(Patch piece, ivec2 first) {
    HeightRange range = HeightRange(1e30, -1e30);
    for (int row = 0; row <= QUADS_PER_BOX; row++) {
        for (int column = 0; column <= QUADS_PER_BOX; column++) {
            float own = vertex_height(piece, first + ivec2(column, row), 0.0);
            float parent = vertex_height(piece, first + ivec2(column, row), 1.0);
            range = HeightRange(min(range.lowest, min(own, parent)), max(range.highest, max(own, parent)));
        }
    }
    range.lowest -= skirt_depth(piece);
    // The sphere bulges over the box's flat lid, by less than this.
    float side_in_radii = side_on_face(piece) * QUADS_PER_BOX / QUADS;
    range.highest += 0.5 * radius * side_in_radii * side_in_radii;
    return range;
}

ScreenBounds box_on_screen(Patch piece, ivec2 first) {
    HeightRange range = height_range(piece, first);
    ScreenBounds bounds = NO_CORNERS;
    for (int index = 0; index < 4; index++) {
        ivec2 vertex = first + QUADS_PER_BOX * ivec2(index & 1, index >> 1);
        BlockPoint point = block_point(piece, vec2(vertex) / QUADS);
        bounds = with_corner(bounds, patch_position(piece, point, range.lowest));
        bounds = with_corner(bounds, patch_position(piece, point, range.highest));
    }
    return bounds;
}

void main() {
    uint index = gl_WorkGroupID.z;
    bool is_drawn_already = first_draw > 0u && draws[index].instance_count > 0u;
    if (is_drawn_already) return;

    Patch piece = patches[index];
    ivec2 first_vertex = piece.first.xy + QUADS_PER_BOX * ivec2(gl_LocalInvocationID.xy);
    if (may_show(box_on_screen(piece, first_vertex))) draws[first_draw + index].instance_count = 1u;
}
