// The grid as release 0.1 drew it, with outputs for a fragment shader that colours it in the same draw.
#include "lib/view.glsl"
#include "terrain/grid.glsl"

uniform vec3 eye;

out vec2 uv;
out float height;
out float is_side;

void main() {
    vec2 on_grid = grid_position(gl_VertexID);
    uv = clamp(on_grid, 0.0, 1.0);
    is_side = float(distance(uv, on_grid) > 0.5 / squares);
    height = is_side > 0.0 ? bottom_height() : top_height(uv);
    gl_Position = view.to_clip * vec4(point_at(uv, height) - eye, 1);
}
