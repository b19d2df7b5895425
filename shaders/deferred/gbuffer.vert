// Places a mesh, or with LAMPS one copy of it at each light.
#include "lib/view.glsl"

in vec3 vertex;
in vec3 normal;
in vec3 tint;
in vec2 uv;
#if LAMPS
in vec3 position;
in vec3 color;
#endif

uniform mat4 placement; // from the mesh's own frame to the camera's position
uniform mat4 normal_placement;

out vec3 from_eye;
out vec3 smooth_normal;
out vec3 smooth_tint;
out vec2 smooth_uv;

void main() {
    from_eye = (placement * vec4(vertex, 1)).xyz;
    smooth_normal = mat3(normal_placement) * normal;
    smooth_tint = tint;
    smooth_uv = uv;
#if LAMPS
    from_eye += position;
    smooth_tint = color / max(color.r, max(color.g, color.b));
#endif
    gl_Position = view.to_clip * vec4(from_eye, 1);
}
