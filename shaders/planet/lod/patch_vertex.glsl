// The inputs of a vertex shader that draws the quadtree's patches as instances of one mesh, and where its vertex is.
#include "planet/lod/patch.glsl"

// Of the vertex: its column and row in the patch, and in z a 1 if it is on the lower edge of the skirt.
in ivec3 grid;

// Of the instance: the members of `Patch`.
in vec3 axis_s;
in float close_up_tiles;
in vec3 axis_t;
in float morph_start;
in vec3 origin;
in float morph_end;
in vec3 from_foot;
in int slot;
in vec4 placement;
in vec4 own_window;
in vec4 parent_window;
in vec4 grain_origin;
in ivec4 first;

struct PatchVertex {
    BlockPoint place;
    vec2 uv;        // from 0 to 1 across the block
    float height;   // metres above the block's origin
    float altitude; // metres above sea level
    vec3 position;  // metres from the camera
};

// The patch that this instance draws.
Patch this_patch() {
    return Patch(
        axis_s, close_up_tiles, axis_t, morph_start, origin, morph_end, from_foot, slot, placement, own_window,
        parent_window, grain_origin, first);
}

bool is_skirt_vertex() { return grid.z == 1; }

// The vertex that this invocation draws.
PatchVertex patch_vertex() {
    Patch piece = this_patch();
    ivec2 in_block = piece.first.xy + grid.xy;

    PatchVertex vertex;
    vertex.uv = vec2(in_block) / QUADS;
    vertex.place = block_point(piece, vertex.uv);
    vertex.height = vertex_height(piece, in_block, vertex.place.morph);
    vertex.altitude = vertex.height + origin_height(piece);
    float drop = is_skirt_vertex() ? skirt_depth(piece) : 0.0;
    vertex.position = patch_position(piece, vertex.place, vertex.height - drop);
    return vertex;
}
