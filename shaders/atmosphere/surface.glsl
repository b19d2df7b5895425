// The layout of the demo's map of its planet: seen from above the observer, with the middle magnified.
#include "lib/math.glsl"

const float MAP_SOFTNESS = 0.02;

vec2 map_uv(vec3 up) {
    return 0.5 + 0.5 * up.xz * sqrt((1.0 + MAP_SOFTNESS) / (length(up.xz) + MAP_SOFTNESS));
}

vec3 map_up(vec2 uv) {
    vec2 at = 2.0 * uv - 1.0;
    float k = dot(at, at) / (1.0 + MAP_SOFTNESS), sine = min(0.5 * (k + sqrt(k * (k + 4.0 * MAP_SOFTNESS))), 1.0);
    vec2 level = at * sine / max(length(at), 1e-9);
    return vec3(level.x, safe_sqrt(1.0 - sine * sine), level.y);
}
