// Where the vertices of the grid lie, on the map and in height. grid.vert draws them.
#include "terrain/map.glsl"

uniform sampler2D heights;
uniform int squares; // along a side, without the skirt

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
