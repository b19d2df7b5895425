// Normal mapping in tangent space, after Blinn, "Simulation of Wrinkled Surfaces" (1978), with glTF's conventions:
// a texel's red points to the right of the picture, its green to the top, and its blue out of the surface.
#include "deferred/lookup.glsl"
#include "lib/math.glsl"

uniform sampler2D normal_map;
uniform Lookup normal_lookup;
uniform float normal_scale; // a factor on the slopes

#ifdef DETAILED
in vec4 smooth_tangent;
#endif

// The tangent of a mesh that has none, as glTF would store it: in xyz the way in which u grows, and in w the sign
// that makes cross(normal, tangent) point up the picture. A step of one pixel moves the position by
// du * along_u + dv * along_v. The steps to the right and upwards give two such equations, solved by Cramer's rule.
vec4 tangent_from_derivatives(vec3 position, vec3 normal, vec2 uv) {
    vec2 uv_right = dFdx(uv);
    vec2 uv_up = dFdy(uv);
    // Only directions are needed, so the determinant's sign is enough.
    float orientation = sign(uv_right.x * uv_up.y - uv_up.x * uv_right.y);
    vec3 along_u = orientation * (dFdx(position) * uv_up.y - dFdy(position) * uv_right.y);
    vec3 along_v = orientation * (dFdy(position) * uv_right.x - dFdx(position) * uv_up.x);
    // v runs down the picture.
    return vec4(along_u, dot(cross(normal, along_u), along_v) < 0.0 ? 1.0 : -1.0);
}

// The unit normal that the map gives a surface whose own unit normal is `normal`.
vec3 mapped_normal(vec3 position, vec3 normal) {
    vec2 uv = uv_of(normal_lookup);
    vec4 tangent = tangent_from_derivatives(position, normal, uv);
#ifdef DETAILED
    if (smooth_tangent.w != 0.0) tangent = smooth_tangent;
#endif
    // Gram-Schmidt: the part of the tangent that is perpendicular to the normal.
    vec3 right = safe_normalize(tangent.xyz - dot(tangent.xyz, normal) * normal);
    vec3 up = sign(tangent.w) * cross(normal, right);
    vec3 texel = 2.0 * texture(normal_map, uv).xyz - 1.0;
    return safe_normalize(normal_scale * (texel.x * right + texel.y * up) + texel.z * normal);
}
