// The geometry pass: writes the surface that a triangle shows into the G-buffer, with no lighting.
// The host defines TEXTURED as 1 if there is an albedo map, and CUTOUT as 1 if alpha makes holes.
// For each other map that there is, it defines which channel to read: METALLIC_CHANNEL, and so on.
#include "deferred/color_maps.glsl"
#include "deferred/gbuffer.glsl"
#include "deferred/lookup.glsl"
#include "deferred/normal_map.glsl"
#include "deferred/opacity.glsl"
#include "lib/math.glsl"

// Same layout as `Material` in demos/deferred/src/mesh.rs.
layout(std140) uniform Material {
    vec3 albedo;
    float metallic;
    float diffuse;
    float shininess;
    float glow;
    uint id;
} material;
uniform sampler2D albedo_map;
uniform Lookup albedo_lookup;

// `Maps` in demos/deferred/src/maps.rs. A range holds the numbers that texels of 0 and of 1 stand for.
uniform sampler2D metallic_map;
uniform sampler2D diffuse_map;
uniform sampler2D shininess_map;
uniform sampler2D roughness_map;
uniform sampler2D opacity_map;
uniform Lookup metallic_lookup;
uniform Lookup diffuse_lookup;
uniform Lookup shininess_lookup;
uniform Lookup roughness_lookup;
uniform Lookup opacity_lookup;
uniform vec2 metallic_range;
uniform vec2 diffuse_range;
uniform vec2 shininess_range;
uniform vec2 roughness_range;
uniform vec2 opacity_range;
uniform float opacity_factor;

in vec3 from_eye;
in vec3 smooth_normal;
in vec3 smooth_tint;
#ifdef DETAILED
in float smooth_alpha;
#endif

// ANCHOR: outputs
layout(location = 0) out vec4 albedo_target;
layout(location = 1) out vec4 normal_target;
layout(location = 2) out vec4 material_target;
// ANCHOR_END: outputs
#ifdef EMISSION_TARGET
layout(location = 3) out vec4 emission_target;
#endif

// The linear albedo, and in alpha the opacity.
vec4 base_color() {
    vec4 color = vec4(material.albedo * smooth_tint, 1);
#if TEXTURED
    const float MIP_BIAS = -0.5; // sharpens the texture
    color *= texture(albedo_map, uv_of(albedo_lookup), MIP_BIAS);
#endif
    return color;
}

// ANCHOR: normal
// The unit normal on the side that the camera sees. Many files wind their triangles at random, so gl_FrontFacing
// cannot tell which side that is. The cross product of the position's screen derivatives always faces the camera.
vec3 visible_normal() {
    vec3 face_normal = cross(dFdx(from_eye), dFdy(from_eye));
    bool is_reversed = dot(smooth_normal, face_normal) < 0.0;
    return safe_normalize(is_reversed ? -smooth_normal : smooth_normal);
}
// ANCHOR_END: normal

// Whether the camera sees the side of the surface that its normals point away from.
bool is_seen_from_behind() {
    return dot(visible_normal(), smooth_normal) < 0.0;
}

// The visible normal, tilted by the normal map if there is one. Seen from behind, a bump is a dent.
vec3 shading_normal() {
#ifdef HAS_NORMAL_MAP
    vec3 front_normal = mapped_normal(from_eye, safe_normalize(smooth_normal));
    return is_seen_from_behind() ? -front_normal : front_normal;
#else
    return visible_normal();
#endif
}

// The Blinn-Phong exponent whose highlight is as wide as that of a physically based material of this roughness.
float shininess_of_roughness(float roughness) {
    const float LEAST_ROUGHNESS = 0.01; // avoids a division by zero
    return 2.0 / square(square(max(roughness, LEAST_ROUGHNESS))) - 2.0;
}

// ANCHOR: maps
// The number that one channel of a map gives this fragment. `lookup` says how the map lies on the surface.
float sample_map(sampler2D map, Lookup lookup, int channel, vec2 range) {
    return mix(range.x, range.y, texture(map, uv_of(lookup))[channel]);
}

// Replaces each of the material's numbers for which there is a map.
void apply_maps(inout Fragment fragment) {
    const float LEAST_SHININESS = 4.0; // any less, and the highlight covers the whole lit side
#ifdef METALLIC_CHANNEL
    fragment.metallic = sample_map(metallic_map, metallic_lookup, METALLIC_CHANNEL, metallic_range);
#endif
#ifdef DIFFUSE_CHANNEL
    fragment.diffuse = sample_map(diffuse_map, diffuse_lookup, DIFFUSE_CHANNEL, diffuse_range);
#endif
#if defined(ROUGHNESS_CHANNEL)
    float roughness = sample_map(roughness_map, roughness_lookup, ROUGHNESS_CHANNEL, roughness_range);
    fragment.shininess = max(shininess_of_roughness(roughness), LEAST_SHININESS);
#elif defined(SHININESS_CHANNEL)
    float shininess = sample_map(shininess_map, shininess_lookup, SHININESS_CHANNEL, shininess_range);
    fragment.shininess = max(shininess, LEAST_SHININESS);
#endif
}
// ANCHOR_END: maps

// How much of what is behind it the fragment hides, from 0 to 1.
float opacity(float albedo_alpha) {
    float alpha = albedo_alpha;
#ifdef OPACITY_CHANNEL
    alpha = sample_map(opacity_map, opacity_lookup, OPACITY_CHANNEL, opacity_range);
#endif
#ifdef HAS_OPACITY
    alpha *= opacity_factor;
#endif
#ifdef DETAILED
    alpha *= smooth_alpha;
#endif
#ifdef ONE_SIDED
    if (is_seen_from_behind()) alpha = 0.0;
#endif
    return alpha;
}

// The surface at this fragment.
Fragment surface_here(vec3 albedo) {
    Fragment fragment;
    fragment.z = gl_FragCoord.z;
    fragment.position = from_eye;
    fragment.normal = shading_normal();
    fragment.albedo = albedo;
    fragment.id = float(material.id);
    fragment.metallic = material.metallic;
    fragment.diffuse = material.diffuse;
    fragment.shininess = material.shininess;
    fragment.glow = material.glow;
    apply_maps(fragment);
#ifdef HAS_SPECULAR
    apply_specular_color(fragment);
#endif
    return fragment;
}

// ANCHOR: main
void main() {
    vec4 color = base_color();
    GBufferTexels texels = encode_gbuffer(surface_here(color.rgb));
#ifdef EMISSION_TARGET
    emission_target = vec4(emitted_light(), 0);
#endif
#if CUTOUT
    // This comes after the derivatives, which are undefined once a neighbouring fragment has been discarded.
    if (is_hole(opacity(color.a))) discard;
#endif
    albedo_target = texels.albedo;
    normal_target = texels.normal;
    material_target = texels.material;
}
// ANCHOR_END: main
