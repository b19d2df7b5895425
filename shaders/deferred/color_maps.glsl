// The two colours that a user's material may have besides its albedo. Each is a factor, which a map may multiply.
// `ColorMap` in demos/deferred/src/maps.rs defines HAS_EMISSION and HAS_SPECULAR: as 1 with a map, and as 0 without.
#include "deferred/gbuffer.glsl"
#include "deferred/lookup.glsl"
#include "lib/math.glsl"

uniform vec3 emission_factor;
uniform sampler2D emission_map;
uniform Lookup emission_lookup;
uniform vec3 specular_factor;
uniform sampler2D specular_map;
uniform Lookup specular_lookup;

// The linear light that the surface gives off.
vec3 emitted_light() {
    vec3 light = vec3(0);
#ifdef HAS_EMISSION
    light = clamp(emission_factor, 0.0, MAX_LIGHT);
#if HAS_EMISSION
    light *= texture(emission_map, uv_of(emission_lookup)).rgb;
#endif
#endif
    return light;
}

#ifdef HAS_SPECULAR
float brightest_channel(vec3 color) {
    return max(color.r, max(color.g, color.b));
}

// Turns a diffuse and a specular colour into an albedo and a metalness. Described in that way, a metal is black,
// and has its colour in a mirror reflection that is far stronger than any other material's.
void apply_specular_color(inout Fragment fragment) {
    const float DIELECTRIC_SPECULAR = 0.04;
    const float DULLEST_METAL_SPECULAR = 0.5;
    const float BRIGHTEST_METAL_DIFFUSE = 0.25;
    const float METAL_DIFFUSE_LOSS = 0.65; // as in demos/deferred/src/mesh.rs
    vec3 specular = specular_factor;
#if HAS_SPECULAR
    specular *= texture(specular_map, uv_of(specular_lookup)).rgb;
#endif
    float mirror = smoothstep(DIELECTRIC_SPECULAR, DULLEST_METAL_SPECULAR, brightest_channel(specular));
    float blackness = 1.0 - smoothstep(0.0, BRIGHTEST_METAL_DIFFUSE, brightest_channel(fragment.albedo));
    fragment.metallic = mirror * blackness;
    fragment.albedo = mix(fragment.albedo, specular, fragment.metallic);
    fragment.diffuse = 1.0 - METAL_DIFFUSE_LOSS * fragment.metallic;
}
#endif
