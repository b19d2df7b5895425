// Pass 4, first part: displacement mapping. A flat grid, which has no vertex buffer, is lifted to the heights.
// Its outermost ring of vertices drops down as a skirt, so that the map looks like a block cut from the land.
#include "lib/view.glsl"
#include "terrain/grid.glsl"

uniform vec3 eye; // the camera's position in the world

// ANCHOR: main
void main() {
    vec2 on_grid = grid_position(gl_VertexID);
    vec2 uv = clamp(on_grid, 0.0, 1.0);
    bool is_skirt = distance(uv, on_grid) > 0.5 / squares;
    float height = is_skirt ? bottom_height() : top_height(uv);
    gl_Position = view.to_clip * vec4(point_at(uv, height) - eye, 1);
}
// ANCHOR_END: main
