// The one shading function of both modes: Blinn's (1977) model under every light that reaches the pixel's tile.
#include "deferred/adaptive.glsl"
#include "deferred/gbuffer.glsl"
#include "deferred/lights.glsl"

layout(std430) readonly buffer Masks { uint masks[]; };
uniform vec3 ambient;

// Square metres added to the squared distance, as for a lamp of some size, so that a wall beside it stays finite.
const float LAMP_SOFTNESS = 0.15;

Guide guide_at(ivec2 pixel) {
    Fragment at = fragment_at(pixel);
    return Guide(at.z, at.normal, at.albedo, at.id);
}

vec3 shade(ivec2 pixel) {
    Fragment at = fragment_at(pixel);
    vec3 normal = safe_normalize(at.normal), to_eye = normalize(-at.position);
    vec3 matte = ambient * (0.65 + 0.35 * normal.y), glossy = vec3(0);
    int first = first_word(pixel / TILE);
    for (int word = 0; word < words_per_tile(); word++) {
        for (uint bits = masks[first + word]; bits != 0u; bits &= bits - 1u) {
            Light light = lights[32 * word + findLSB(bits)];
            vec3 way = light.position - at.position, to_light = safe_normalize(way);
            // The inverse square, brought smoothly to nothing at the light's range.
            float falloff = square(saturate(1.0 - square(dot(way, way) / square(light.range)))) / (dot(way, way) + LAMP_SOFTNESS);
            vec3 arriving = light.color * falloff * max(dot(normal, to_light), 0.0);
            matte += arriving;
            glossy += arriving * pow(max(dot(normal, safe_normalize(to_light + to_eye)), 1e-4), at.shininess);
        }
    }
    // A tighter highlight is brighter, since it holds the same light. Metals tint it, and have little else.
    vec3 mirror = mix(vec3(0.05), at.albedo, at.metallic);
    return at.albedo * (at.diffuse * matte + at.glow) + mirror * (at.shininess + 8.0) / 8.0 * glossy;
}
