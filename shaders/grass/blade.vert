// Vertex pulling: no geometry shader and no inputs. Each vertex works out from its number which blade it belongs to.
#include "grass/blade.glsl"
#include "lib/view.glsl"

layout(std430) readonly buffer Blades { Blade blades[]; };

out vec4 blade_color;
out vec4 blade_normal;

void main() {
    BladeVertex vertex = blade_vertex(blades[gl_InstanceID * BATCH + gl_VertexID / VERTICES], gl_VertexID % VERTICES, VERTICES);
    gl_Position = view.to_clip * vec4(vertex.position, 1);
    blade_color = vertex.color;
    blade_normal = vertex.normal;
}
