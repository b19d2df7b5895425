// Writes what gbuffer.glsl reads.
#include "deferred/gbuffer.glsl"
#include "lib/math.glsl"

layout(std140) uniform Material {
    vec3 albedo;
    float metallic;
    float diffuse;
    float shininess;
    float glow;
    uint id;
} material;
uniform sampler2D albedo_map;

in vec3 from_eye;
in vec3 smooth_normal;
in vec3 smooth_tint;
in vec2 smooth_uv;

layout(location = 0) out vec4 albedo_id;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 parameters;

void main() {
    vec4 albedo = vec4(material.albedo * smooth_tint, 1);
#if TEXTURED
    albedo *= texture(albedo_map, smooth_uv, -0.5);
#endif
    // Either side of a triangle may be seen, and many files wind theirs at random: the face itself says which.
    vec3 face = cross(dFdx(from_eye), dFdy(from_eye));
    vec3 facing = safe_normalize(dot(smooth_normal, face) < 0.0 ? -smooth_normal : smooth_normal);
#if CUTOUT
    if (albedo.a < 0.5) discard;
#endif
    albedo_id = vec4(sqrt(saturate(albedo.rgb)), float(material.id) / 255.0);
    normal = vec4(0.5 + 0.5 * facing, 1);
    float shininess = log2(max(material.shininess, 1.0)) / MAX_SHININESS_BITS;
    parameters = vec4(material.metallic, material.diffuse, shininess, sqrt(material.glow / MAX_GLOW));
}
