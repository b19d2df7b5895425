// Each part of the G-buffer as an image of its own, for --pass.
#include "deferred/gbuffer.glsl"

uniform vec3 eye;

layout(location = 0) out vec4 parts[7];

void main() {
    Fragment at = fragment_at(ivec2(gl_FragCoord.xy));
    vec3 values[7] = {vec3(at.id), eye + at.position, at.normal, at.albedo, vec3(at.metallic), vec3(at.diffuse), vec3(at.shininess)};
    for (int part = 0; part < 7; part++) parts[part] = vec4(at.z > 0.0 ? values[part] : vec3(0), 1);
}
