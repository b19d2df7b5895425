// Pass 4. The sea is one rectangle over the whole map.
#include "lib/view.glsl"
#include "terrain/map.glsl"

uniform vec3 eye;

out vec2 uv;

void main() {
    uv = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = view.to_clip * vec4(point_at(uv, map.sea_level) - eye, 1);
}
