// Expands a point into a strip of VERTICES vertices; or, in step 1, leaves it a point.
#include "grass/blade.glsl"
#include "lib/view.glsl"

layout(points) in;
#if STEP == 1
layout(points, max_vertices = VERTICES) out;
#else
layout(triangle_strip, max_vertices = VERTICES) out;
#endif

flat in Blade blade[];
out vec4 blade_color;
out vec4 blade_normal;

void main() {
    for (int index = 0; index < (STEP == 1 ? 1 : VERTICES); index++) {
        BladeVertex vertex = blade_vertex(blade[0], index, VERTICES);
        gl_Position = view.to_clip * vec4(vertex.position, 1);
#if STEP == 1
        gl_Position.z *= 1.05;
        gl_PointSize = max(view.size.y / 150.0, 1.0);
#endif
        blade_color = vertex.color;
        blade_normal = vertex.normal;
        EmitVertex();
    }
}
