// Places one patch on the sphere, and morphs it towards its parent's mesh with distance.
#include "lib/view.glsl"
#include "planet/patch.glsl"

// Of the vertex: its column and row in the patch, and 1 if it is the lower edge of the skirt.
in ivec3 grid;

// Of the patch.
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

out vec3 up;
out vec3 own_uv;
out vec3 parent_uv;
out vec3 grain_point;
out float morph;
flat out vec3 face_s;
#if CLOSE_UP
flat out float close_up_scale;
out float close_up_share;
out float tiles_per_pixel;
#endif

void main() {
    Patch piece = Patch(axis_s, close_up_tiles, axis_t, morph_start, origin, morph_end, from_foot, slot, placement, own_window, parent_window, grain_origin, first);
    ivec2 vertex = first.xy + grid.xy;
    vec2 uv = vec2(vertex) / QUADS;
    Place place = place_at(piece, uv);
    float height = vertex_height(piece, vertex, place.morph);
    // Neighbours round their shared edge differently, by a hair. A short skirt fills that crack.
    float skirt = grid.z * (0.03 + 0.02 * radius * placement.z / QUADS);
    gl_Position = view.to_clip * vec4(position_of(piece, place, height - skirt), 1);

    up = place.up;
    morph = place.morph;
    own_uv = in_window(own_window, uv);
    parent_uv = in_window(parent_window, uv);
    grain_point = grain_origin.xyz + vec3(uv, height * grain_origin.w);
    face_s = axis_s;
#if CLOSE_UP
    // The coarsest level that shows the close-up, with four tiles across a block, fades it out.
    close_up_share = close_up_tiles == 4.0 ? 1.0 - morph : 1.0;
    tiles_per_pixel = gl_Position.w * view.pixel_angle * grain_origin.w * close_up_tiles;
    close_up_scale = close_up_tiles;
#endif
}
