// A sun and a painted sky. The twin of demos/terrain/src/daylight.rs.
#include "lib/math.glsl"

layout(std140) uniform Daylight {
    vec3 to_sun;
    float time;
    vec3 sun;
    float sun_radius;
    vec3 zenith;
    float padding;
    vec3 horizon;
} daylight;

// The colour of a long stretch of air: the horizon's, with a glow around the sun.
vec3 haze_color(vec3 direction) {
    float nearness = 0.5 + 0.5 * dot(direction, daylight.to_sun);
    return daylight.horizon + daylight.sun * (0.16 * pow(saturate(nearness), 5.0) + 0.25 * pow(saturate(nearness), 90.0));
}

vec3 sky_color(vec3 direction) {
    return mix(daylight.zenith, haze_color(direction), exp(-4.5 * max(direction.y, 0.0)));
}

// Phong's (1975) model: light from all around, light that falls more thinly on a slope, and a highlight.
vec3 phong(vec3 albedo, float gloss, float shininess, vec3 normal, vec3 to_eye, float lit) {
    vec3 ambient = mix(0.04 * daylight.sun, 0.6 * daylight.zenith + 0.4 * daylight.horizon, 0.6 + 0.4 * normal.y);
    float diffuse = max(dot(normal, daylight.to_sun), 0.0);
    float specular = pow(max(dot(reflect(-daylight.to_sun, normal), to_eye), 1e-6), shininess);
    return albedo * ambient + daylight.sun * lit * (albedo * diffuse + gloss * specular * min(8.0 * diffuse, 1.0));
}
