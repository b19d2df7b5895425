// What lies beyond the air: the suns' discs and the stars. Both are spread over at least a pixel, keeping their
// light, so that they neither flicker nor depend on the picture's size.
#include "atmosphere/sky.glsl"
#include "lib/math.glsl"
#include "lib/random.glsl"

// Towards its edge we see a sun's higher, cooler layers, so it darkens as a power of the cosine there, and most in
// blue. The exponents are from Hestroffer and Magnan (1998).
const vec3 LIMB_DARKENING = vec3(0.397, 0.503, 0.652);

// The radiance along `direction` of a sun of illuminance 1, whose direction and angular radius are `sun`.
vec3 sun_disc(vec3 direction, vec4 sun, float pixel_angle) {
    float radius = max(sun.w, pixel_angle), angle = distance(direction, sun.xyz);
    float covered = saturate(0.5 + (radius - angle) / pixel_angle);
    float cosine = sqrt(max(1.0 - square(angle / radius), 0.5 * pixel_angle / radius));
    return covered * pow(vec3(cosine), LIMB_DARKENING) * (1.0 + 0.5 * LIMB_DARKENING) / (PI * radius * radius);
}

vec3 sun_discs(vec3 direction, float pixel_angle) {
    vec3 sum = vec3(0);
    for (int sun = 0; sun < SUNS; sun++) sum += sun_disc(direction, sky.suns[sun], pixel_angle) * sky.illuminance[sun].rgb;
    return sum;
}

// At most one star for each cell of a cube around the observer.
vec3 stars(vec3 direction, float pixel_angle) {
    if (STARS == 0) return vec3(0);
    const float CELLS = 70.0;
    const vec3 GALACTIC_POLE = vec3(0.48, 0.36, 0.8);
    vec3 size = abs(direction);
    float major = max(size.x, max(size.y, size.z));
    bvec3 is_major = equal(size, vec3(major));
    vec3 cell = mix(floor(direction / major * CELLS), sign(direction) * (CELLS + 1.0), is_major);
    uint bits = hash_cell(ivec3(cell), 0u);
    vec4 random = unit4(bits);
    vec3 star = normalize(mix(cell + 0.14 + 0.72 * random.xyz, sign(direction) * CELLS, is_major));

    // Stars three times as bright are about a third as common, and crowd into the galaxy's plane.
    // Most cells stay empty, or their grid would show.
    float crowding = 0.1 + 0.2 * exp(-square(dot(star, GALACTIC_POLE) / 0.22));
    float brightness = max(crowding * major * major * major / (unit(hash(bits)) + 0.001) - 1.0, 0.0);
    vec3 tint = mix(vec3(1.2, 0.95, 0.7), vec3(0.8, 0.98, 1.35), random.w);
    float width = min(0.55 * pixel_angle, 0.04 / CELLS);
    vec3 off = (direction - star) / width;
    return sky.starlight * tint * brightness * exp(-0.5 * dot(off, off)) / (TAU * square(max(width, 0.55 * pixel_angle)));
}
