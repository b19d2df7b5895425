// Vertex pulling: no geometry shader and no inputs. Each vertex works out from its number which blade it belongs to.
// All blades are one long strip, in which doubling each blade's first and last vertex makes the joins empty.
#include "grass/blade.glsl"
#include "lib/view.glsl"

layout(std430) readonly buffer Blades { Blade blades[]; };

out vec4 blade_color;
out vec4 blade_normal;

void main() {
    int index = clamp(gl_VertexID % (VERTICES + 2) - 1, 0, VERTICES - 1);
    BladeVertex vertex = blade_vertex(blades[gl_VertexID / (VERTICES + 2)], index, VERTICES);
    gl_Position = view.to_clip * vec4(vertex.position, 1);
    blade_color = vertex.color;
    blade_normal = vertex.normal;
}
