// A sun, a sky that is a simple gradient, and the lighting of Phong, "Illumination for Computer Generated Pictures"
// (1975). All colours are linear light, and all directions are unit vectors.
#include "lib/math.glsl"

// Same layout as `Daylight` in demos/terrain/src/daylight.rs.
layout(std140) uniform Daylight {
    vec3 to_sun;
    float time;       // seconds
    vec3 sun;         // what a white surface that faces the sun reflects
    float sun_radius; // radians
    vec3 zenith;      // the sky's colour straight up
    float padding;
    vec3 horizon;     // the sky's colour at the horizon, away from the sun
} daylight;

// The colour of a long stretch of air: the horizon's, with a wide glow and a narrow one around the sun.
vec3 haze_color(vec3 direction) {
    const float WIDE_GLOW_STRENGTH = 0.16;
    const float NARROW_GLOW_STRENGTH = 0.25;
    const float NARROW_GLOW_EXPONENT = 90.0;
    float towards_sun = saturate(0.5 + 0.5 * dot(direction, daylight.to_sun));
    float fifth_power = square(square(towards_sun)) * towards_sun;
    float wide_glow = WIDE_GLOW_STRENGTH * fifth_power;
    float narrow_glow = NARROW_GLOW_STRENGTH * pow(towards_sun, NARROW_GLOW_EXPONENT);
    return daylight.horizon + daylight.sun * (wide_glow + narrow_glow);
}

// The sky without the sun's disc: haze at the horizon, fading upwards into the zenith's colour.
vec3 sky_color(vec3 direction) {
    const float HAZE_FALLOFF = 4.5; // more makes the pale band at the horizon thinner
    float haze_share = exp(-HAZE_FALLOFF * max(direction.y, 0.0));
    return mix(daylight.zenith, haze_color(direction), haze_share);
}

// Hemisphere lighting: the sky lights what faces up, and sunlight that bounces off the ground lights what faces down.
vec3 hemisphere_ambient(vec3 normal) {
    const float GROUND_BOUNCE = 0.04;       // as a share of the sunlight
    const float ZENITH_SHARE = 0.6;         // of the sky's light; the rest has the horizon's colour
    const float SKY_SHARE_ON_A_WALL = 0.6;  // it rises to 1 on level ground
    vec3 from_ground = GROUND_BOUNCE * daylight.sun;
    vec3 from_sky = ZENITH_SHARE * daylight.zenith + (1.0 - ZENITH_SHARE) * daylight.horizon;
    float sky_share = SKY_SHARE_ON_A_WALL + (1.0 - SKY_SHARE_ON_A_WALL) * normal.y;
    return mix(from_ground, from_sky, sky_share);
}

// ANCHOR: phong
// Phong's highlight, from 0 to 1: brightest where the eye is in the sun's mirror direction.
float phong_specular(vec3 normal, vec3 to_eye, float shininess) {
    const float LEAST_COSINE = 1e-6; // keeps pow away from 0, where drivers differ
    vec3 mirror_direction = reflect(-daylight.to_sun, normal);
    return pow(max(dot(mirror_direction, to_eye), LEAST_COSINE), shininess);
}

// The light that a surface sends to the eye: ambient, diffuse and specular. `gloss` is the highlight's strength,
// `shininess` its exponent, and `sun_visibility` the share of the sun that is not hidden.
vec3 phong(vec3 albedo, float gloss, float shininess, vec3 normal, vec3 to_eye, float sun_visibility) {
    const float HIGHLIGHT_FADE_RATE = 8.0; // fades the highlight out as the surface turns away from the sun
    float diffuse = max(dot(normal, daylight.to_sun), 0.0);
    float specular = gloss * phong_specular(normal, to_eye, shininess) * min(HIGHLIGHT_FADE_RATE * diffuse, 1.0);
    vec3 sunlight = daylight.sun * sun_visibility;
    return albedo * hemisphere_ambient(normal) + sunlight * (albedo * diffuse + specular);
}
// ANCHOR_END: phong
