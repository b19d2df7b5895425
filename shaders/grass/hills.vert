// The ground as rings around the camera, further apart the wider they are, out to 3.6 km.
#include "grass/hills.glsl"
#include "lib/view.glsl"

out vec3 position;
out vec3 normal;

void main() {
    float ring = gl_VertexID / (SPOKES + 1), angle = TAU * (gl_VertexID % (SPOKES + 1) % SPOKES) / SPOKES;
    vec2 level = (exp(ring / RINGS * 8.2) - 1.0) * vec2(cos(angle), sin(angle));
    vec3 ground = hills_at(level);
    position = vec3(level.x, ground.z, level.y);
    normal = hills_normal(ground);
    gl_Position = view.to_clip * vec4(position, 1);
}
