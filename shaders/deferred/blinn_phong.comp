// The lighting pass: sums the lights at a pixel, each reflected by Blinn-Phong or by another of the shading models.
// It supplies the two functions that adaptive.glsl asks for; that file has the main.
#include "deferred/adaptive.glsl"
#include "deferred/gbuffer.glsl"
#include "deferred/lights.glsl"
#include "deferred/shading_models.glsl"

layout(std430) readonly buffer Masks { uint masks[]; };
uniform vec3 ambient; // linear light on a surface that faces up

// The light that arrives at a surface, weighted for each of the two ways of reflecting it.
struct Lighting {
    vec3 diffuse;
    vec3 specular;
};

// ANCHOR: attenuation
// The share of a light's colour that is left at a distance: the inverse square law, times a window that brings it
// smoothly to exactly 0 at the light's range. Without the window, no light could be culled.
float attenuation(float squared_distance, float range) {
    const float LAMP_SIZE_SQUARE_METRES = 0.15; // keeps the light finite on a wall right beside the lamp
    float window = square(saturate(1.0 - square(squared_distance / square(range))));
    return window / (squared_distance + LAMP_SIZE_SQUARE_METRES);
}
// ANCHOR_END: attenuation

// ANCHOR: add_light
// Adds what one light gives to the point.
void add_light(inout Lighting sum, Light lamp, ShadingPoint point) {
    vec3 offset = lamp.position - point.position;
    vec3 arriving = lamp.color * attenuation(dot(offset, offset), lamp.range);
    Response response = respond(point, safe_normalize(offset));
    sum.diffuse += arriving * response.diffuse;
    sum.specular += arriving * response.specular;
}
// ANCHOR_END: add_light

// Adds every light in the scene. This is the reference that culling must match.
void add_all_lights(inout Lighting sum, ShadingPoint point) {
    for (int index = 0; index < light_count; index++) {
        add_light(sum, lights[index], point);
    }
}

// ANCHOR: tile_lights
// Adds only the lights whose bits are set in the tile's mask.
void add_tile_lights(inout Lighting sum, ShadingPoint point, ivec2 tile) {
    int mask_start = first_word(tile);
    for (int word = 0; word < words_per_tile(); word++) {
        // Each turn takes the lowest set bit, which `bits &= bits - 1` then clears.
        for (uint bits = masks[mask_start + word]; bits != 0u; bits &= bits - 1u) {
            add_light(sum, lights[LIGHTS_PER_MASK_WORD * word + findLSB(bits)], point);
        }
    }
}
// ANCHOR_END: tile_lights

// Hemisphere lighting: the ambient light is stronger from above than from below.
vec3 ambient_light(vec3 normal) {
    const float SHARE_ON_A_WALL = 0.65;
    return ambient * (SHARE_ON_A_WALL + (1.0 - SHARE_ON_A_WALL) * normal.y);
}

// ANCHOR: outgoing
// The light that a material sends to the eye, given the sums over the lights.
vec3 outgoing_light(Fragment fragment, ShadingPoint point, Lighting lighting) {
    vec3 diffuse_and_emitted = fragment.albedo * (fragment.diffuse * lighting.diffuse + fragment.glow);
    vec3 specular = specular_color(fragment, point.model) * lighting.specular;
    float ink = point.model == TOON ? toon_outline(point) : 1.0;
    return ink * (diffuse_and_emitted + specular);
}
// ANCHOR_END: outgoing

// A number that is equal for pixels of one material. Maps can make a scratch duller or less metallic and leave its
// albedo and normal alone, so for those the host defines COMPARE_REFLECTION, and each band of values counts as a
// material of its own.
float material_key(Fragment fragment) {
#ifdef COMPARE_REFLECTION
    const float METALLIC_BANDS = 8.0;
    const float BANDS_PER_DOUBLING = 2.0;
    const float DIGIT = 256.0; // the three numbers are the digits of one, in this base
    float metallic_band = round(METALLIC_BANDS * fragment.metallic);
    float shininess_band = round(BANDS_PER_DOUBLING * log2(fragment.shininess));
    return fragment.id + DIGIT * (metallic_band + DIGIT * shininess_band);
#else
    return fragment.id;
#endif
}

// What adaptive shading compares between a pixel and its parents.
Guide guide_at(ivec2 pixel) {
    Fragment fragment = fragment_at(pixel);
    return Guide(fragment.z, fragment.normal, fragment.albedo, material_key(fragment));
}

// ANCHOR: shade
// The linear light that a pixel sends to the eye. The host may define ALL_LIGHTS, to do without the culling.
vec3 shade(ivec2 pixel) {
    Fragment fragment = fragment_at(pixel);
    vec3 normal = safe_normalize(fragment.normal);
    vec3 to_eye = normalize(-fragment.position);
    uint model = shading_model_of(fragment.id);
    ShadingPoint point = ShadingPoint(fragment.position, normal, to_eye, fragment.shininess, model);

    Lighting lighting = Lighting(ambient_light(normal), vec3(0));
#ifdef ALL_LIGHTS
    add_all_lights(lighting, point);
#else
    add_tile_lights(lighting, point, pixel / TILE);
#endif
    return outgoing_light(fragment, point, lighting);
}
// ANCHOR_END: shade
