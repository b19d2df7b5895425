// The sky, where there is no ground.
#include "grass/daylight.glsl"
#include "lib/view.glsl"

in vec2 uv;
out vec4 color;

void main() {
    vec3 direction = normalize(view_ray(uv)), haze = haze_color(direction);
    float rise = max(direction.y, 0.0);
    vec3 sky = mix(daylight.zenith, haze, exp(-4.0 * rise));
    sky += 60.0 * daylight.sun * saturate((0.006 - distance(direction, daylight.to_sun)) / view.pixel_angle);

    // A cloud is bright where it is thin towards the sun, and grey where more of it lies that way.
    vec2 level = direction.xz * CLOUD_HEIGHT / (rise + 0.07);
    float thickness = cloud_over(level), sunwards = cloud_over(level + 70.0 * daylight.to_sun.xz);
    float lit = exp(-16.0 * max(sunwards + 0.02, 0.0)) * (0.11 + 0.35 * pow(saturate(dot(direction, daylight.to_sun)), 8.0));
    vec3 cloud = 0.45 * daylight.horizon + 0.5 * daylight.zenith + daylight.sun * lit;
    color = vec4(mix(sky, cloud, smoothstep(-0.01, 0.1, thickness) * smoothstep(0.0, 0.16, rise)), 1);
}
