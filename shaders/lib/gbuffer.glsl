// Reads what gbuffer_write.glsl wrote.
#include "lib/math.glsl"
#include "lib/surface.glsl"

uniform sampler2D gbuffer_albedo;
uniform sampler2D gbuffer_normals;
uniform sampler2D z_buffer;

Surface read_surface(ivec2 pixel) {
    vec4 albedo = texelFetch(gbuffer_albedo, pixel, 0);
    vec4 normal = texelFetch(gbuffer_normals, pixel, 0);
    return Surface(albedo.rgb * albedo.rgb, albedo.a, safe_normalize(normal.xyz), normal.w, saturate(1.01 * length(normal.xyz) - 1.02));
}
