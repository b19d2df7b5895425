// The geometry pass: places a mesh. If the host defines LAMPS as 1, it places one instance of the mesh at each light.
#include "lib/view.glsl"

// The fields of `Vertex` in demos/deferred/src/mesh.rs.
in vec3 vertex;
in vec3 normal;
in vec3 tint;
in vec2 uv;
#ifdef DETAILED
// Those of `Detail`, which only some meshes have.
in vec4 tangent;
in vec2 second_uv;
in float alpha;
#endif
#if LAMPS
// For each instance, the fields of `Light` in demos/deferred/src/lights.rs.
in vec3 position;
in vec3 color;
#endif

uniform mat4 placement;        // the model matrix: from the mesh's own frame to metres from the camera
uniform mat4 normal_placement; // its inverse transpose, which keeps normals perpendicular under uneven scaling

out vec3 from_eye;
out vec3 smooth_normal;
out vec3 smooth_tint;
out vec2 smooth_uv;
#ifdef DETAILED
out vec4 smooth_tangent;
out vec2 smooth_second_uv;
out float smooth_alpha;
#endif

// The same hue with its strongest channel at 1, so that a dim light's lamp glows as much as a bright one's.
vec3 at_full_brightness(vec3 light) {
    return light / max(light.r, max(light.g, light.b));
}

void main() {
    from_eye = (placement * vec4(vertex, 1)).xyz;
    smooth_normal = mat3(normal_placement) * normal;
    smooth_tint = tint;
    smooth_uv = uv;
#ifdef DETAILED
    // A placement that mirrors the mesh reverses the cross product of the normal and the tangent.
    smooth_tangent = vec4(mat3(placement) * tangent.xyz, sign(determinant(mat3(placement))) * tangent.w);
    smooth_second_uv = second_uv;
    smooth_alpha = alpha;
#endif
#if LAMPS
    from_eye += position;
    smooth_tint = at_full_brightness(color);
#endif
    gl_Position = view.to_clip * vec4(from_eye, 1);
}
