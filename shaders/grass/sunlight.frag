// The share of the sun that the hills let through to each point.
#include "grass/daylight.glsl"

in vec2 uv;
out float lit;

void main() {
    vec2 level = sunlight_level(uv);
    vec3 start = vec3(level.x, hills_at(level).z + 0.6, level.y);
    float clearance = 1.0;
    for (int index = 0; index < 8; index++) {
        float way = 8.0 * pow(1.75, index);
        vec3 at = start + way * daylight.to_sun;
        clearance = min(clearance, (at.y - hills_at(at.xz).z) / way);
    }
    // Far away the map's texels are wider than the hills, so their shadows fade out.
    lit = max(smoothstep(-0.015, 0.015, clearance), smoothstep(350.0, 700.0, length(level)));
}
