// Pass 4. A flat grid, lifted to the heights. Its outermost ring of vertices drops down to make the block's sides.
#include "lib/view.glsl"
#include "terrain/map.glsl"

uniform sampler2D heights;
uniform int squares; // along a side, without that ring
uniform vec3 eye;

out vec2 uv;
out float height;
out float is_side;

void main() {
    vec2 unclamped = (vec2(gl_VertexID % (squares + 3), gl_VertexID / (squares + 3)) - 1.0) / squares;
    uv = clamp(unclamped, 0.0, 1.0);
    is_side = float(distance(uv, unclamped) > 0.5 / squares);
    // Under the sea the grid lies flat, just below the water that is drawn over it.
    float width = map.extent.x / map.exaggeration;
    height = max(textureLod(heights, uv, 0).r, map.sea_level - 1e-4 * width);
    height = mix(height, map.lowest - 0.025 * width, is_side);
    gl_Position = view.to_clip * vec4(point_at(uv, height) - eye, 1);
}
