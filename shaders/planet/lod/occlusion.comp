// Frustum culling and occlusion culling of the patches, by their true heights. Each invocation puts a box around one
// part of a patch, and switches on the patch's draw if any of that box may show.
#include "lib/view.glsl"
#include "planet/lod/draw_elements.glsl"
#include "planet/lod/patch.glsl"

layout(local_size_x = BOXES_PER_SIDE, local_size_y = BOXES_PER_SIDE) in;

// A patch has half of a block's quads along each side.
const int QUADS_PER_BOX = QUADS / 2 / BOXES_PER_SIDE;

layout(std430) readonly buffer Patches { Patch patches[]; };
layout(std430) buffer Draws { DrawElements draws[]; }; // for each patch in the first pass, then in the second
uniform uint first_draw;                               // of this pass
uniform sampler2D farthest_depth;                      // of each tile of TILE_SIDE by TILE_SIDE pixels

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
    // The sphere bulges over the box's flat lid, by less than this.
    float side_in_radii = side_on_face(piece) * QUADS_PER_BOX / QUADS;
    range.highest += 0.5 * radius * side_in_radii * side_in_radii;
    return range;
}

// What the corners of a box cover, in pixels and in metres along the camera's axis.
struct ScreenBounds {
    vec3 least;
    vec3 most;
    vec4 most_inside; // how far any corner lies inside the left, lower, right and upper sides of the frustum
};

ScreenBounds with_corner(ScreenBounds bounds, vec3 position) {
    vec4 clip = view.to_clip * vec4(position, 1);
    vec3 corner = vec3((0.5 + 0.5 * clip.xy / max(clip.w, view.near)) * view.size, clip.w);
    vec4 inside = clip.w + vec4(clip.xy, -clip.xy);
    return ScreenBounds(min(bounds.least, corner), max(bounds.most, corner), max(bounds.most_inside, inside));
}

ScreenBounds box_on_screen(Patch piece, ivec2 first) {
    HeightRange range = height_range(piece, first);
    ScreenBounds bounds = ScreenBounds(vec3(1e30), vec3(-1e30), vec4(-1e30));
    for (int index = 0; index < 4; index++) {
        ivec2 vertex = first + QUADS_PER_BOX * ivec2(index & 1, index >> 1);
        BlockPoint point = block_point(piece, vec2(vertex) / QUADS);
        bounds = with_corner(bounds, patch_position(piece, point, range.lowest));
        bounds = with_corner(bounds, patch_position(piece, point, range.highest));
    }
    return bounds;
}

// Whether every tile from `first` to `last` is wholly nearer than the reversed depth `z`.
bool is_occluded(ivec2 first, ivec2 last, float z) {
    const int MOST_TILES = 256; // a box that covers more is close by, and not worth the search
    ivec2 extent = last - first + 1;
    if (extent.x * extent.y > MOST_TILES) return false;
    ivec2 tile = first;
    while (tile.y <= last.y && texelFetch(farthest_depth, tile, 0).r > z) {
        tile = tile.x < last.x ? tile + ivec2(1, 0) : ivec2(first.x, tile.y + 1);
    }
    return tile.y > last.y;
}

bool may_show(ScreenBounds bounds) {
    const float MARGIN_PIXELS = 1.0; // for rounding, and for the skirt that fills the cracks at a patch's rim
    if (bounds.most.z < view.near || any(lessThan(bounds.most_inside, vec4(0)))) return false;
    // A box that reaches behind the camera has no bounds on the screen.
    if (bounds.least.z < view.near) return true;

    vec2 least = max(bounds.least.xy - MARGIN_PIXELS, 0.0);
    vec2 most = min(bounds.most.xy + MARGIN_PIXELS, view.size - 1.0);
    if (any(greaterThan(least, most))) return false;
    return !is_occluded(ivec2(least) / TILE_SIDE, ivec2(most) / TILE_SIDE, view.near / bounds.least.z);
}

void main() {
    uint index = gl_WorkGroupID.z;
    bool is_drawn_already = first_draw > 0u && draws[index].instance_count > 0u;
    if (is_drawn_already) return;

    Patch piece = patches[index];
    ivec2 first_vertex = piece.first.xy + QUADS_PER_BOX * ivec2(gl_LocalInvocationID.xy);
    if (may_show(box_on_screen(piece, first_vertex))) draws[first_draw + index].instance_count = 1u;
}
