// The demo's painted sky, and its clouds. The atmosphere demo computes a real one.
#include "grass/hills.glsl"

layout(std140) uniform Daylight {
    vec3 to_sun;
    float cloudiness;
    vec3 sun;
    float haze; // per metre
    vec3 zenith;
    float padding;
    vec3 horizon;
    float more_padding;
    vec2 cloud_drift; // in periods
} daylight;

const float CLOUD_HEIGHT = 500.0;

vec3 haze_color(vec3 direction) {
    float nearness = saturate(0.5 + 0.5 * dot(direction, daylight.to_sun));
    return daylight.horizon + daylight.sun * (0.035 * pow(nearness, 9.0) + 0.1 * pow(nearness, 90.0));
}

// The thickness of the cloud over a point this many metres along x and z from the camera.
float cloud_over(vec2 level) {
    return textureLod(mottle, (hills.foot.xz + level) / PERIOD - daylight.cloud_drift, 0).r - 0.78 + 0.6 * daylight.cloudiness;
}

// The map of the sunlight lies around the camera, with its middle magnified.
const float SUNLIGHT_REACH = 1000.0, SUNLIGHT_CORE = 150.0;

vec2 sunlight_uv(vec2 level) { return 0.5 + 0.5 * level / (length(level) + SUNLIGHT_CORE); }

vec2 sunlight_level(vec2 uv) {
    vec2 at = 2.0 * uv - 1.0;
    return at * SUNLIGHT_CORE / max(1.0 - length(at), SUNLIGHT_CORE / SUNLIGHT_REACH);
}
