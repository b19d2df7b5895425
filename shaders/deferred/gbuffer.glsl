// What the demo's G-buffer holds: twelve bytes and a depth for each pixel. The position is rebuilt from the depth.
#include "lib/view.glsl"

uniform sampler2D gbuffer_albedo;   // its square root, and the material's id
uniform sampler2D gbuffer_normal;
uniform sampler2D gbuffer_material; // metallic, diffuse, shininess and glow
uniform sampler2D z_buffer;

// Shininess is stored as a power of two up to this one, and glow as the square root of a share of the brightest.
const float MAX_SHININESS_BITS = 11.0, MAX_GLOW = 64.0;

struct Fragment {
    float z;
    vec3 position; // from the camera
    vec3 normal;
    vec3 albedo;
    float id;
    float metallic;
    float diffuse;
    float shininess;
    float glow;
};

Fragment fragment_at(ivec2 pixel) {
    float z = texelFetch(z_buffer, pixel, 0).r;
    vec4 albedo = texelFetch(gbuffer_albedo, pixel, 0), material = texelFetch(gbuffer_material, pixel, 0);
    return Fragment(
        z, view_position((pixel + 0.5) / view.size, z), 2.0 * texelFetch(gbuffer_normal, pixel, 0).xyz - 1.0,
        albedo.rgb * albedo.rgb, round(255.0 * albedo.a), material.r, material.g,
        exp2(MAX_SHININESS_BITS * material.b), MAX_GLOW * material.a * material.a);
}
