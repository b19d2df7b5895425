// Pass 4, first part: displacement mapping. A flat grid, which has no vertex buffer, is lifted to the heights.
// Its outermost ring of vertices drops down as a skirt, so that the map looks like a block cut from the land.
#include "lib/view.glsl"
#include "terrain/map.glsl"

uniform sampler2D heights;
uniform int squares; // along a side, without the skirt
uniform vec3 eye;    // the camera's position in the world

// ANCHOR: grid_position
// Where the vertex of this number lies on the grid, in uv. The skirt's vertices lie one square outside the map.
vec2 grid_position(int vertex) {
    int vertices_per_row = squares + 3; // one more than the squares, and one at each end for the skirt
    int row = vertex / vertices_per_row;
    int column = vertex - row * vertices_per_row;
    return (vec2(column, row) - 1.0) / squares;
}
// ANCHOR_END: grid_position

// The map's width in the units of the heights, before their exaggeration.
float width_as_height() {
    return map.extent.x / map.exaggeration;
}

// The height of the grid. Under the sea it lies flat, just below the water that is drawn over it.
float top_height(vec2 place) {
    const float DEPTH_UNDER_WATER = 1e-4; // in widths of the map; enough for the depth test to tell the two apart
    return max(textureLod(heights, place, 0).r, map.sea_level - DEPTH_UNDER_WATER * width_as_height());
}

// The height of the skirt's lower edge.
float bottom_height() {
    const float BLOCK_THICKNESS = 0.025; // under the lowest ground, in widths of the map
    return map.lowest - BLOCK_THICKNESS * width_as_height();
}

// ANCHOR: main
void main() {
    vec2 on_grid = grid_position(gl_VertexID);
    vec2 uv = clamp(on_grid, 0.0, 1.0);
    bool is_skirt = distance(uv, on_grid) > 0.5 / squares;
    float height = is_skirt ? bottom_height() : top_height(uv);
    gl_Position = view.to_clip * vec4(point_at(uv, height) - eye, 1);
}
// ANCHOR_END: main
