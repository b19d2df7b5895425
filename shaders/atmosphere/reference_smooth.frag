// Method 5. Light that has bounced twice changes slowly over the picture, so neighbouring pixels pool their paths,
// along one axis in each run. They pool only on their own side of the horizon, and in proportion to how much air
// they look through, which keeps the limb thin.
#include "atmosphere/observer.glsl"
#include "atmosphere/rays.glsl"

uniform sampler2D once_scattered;
uniform sampler2D once_transmittance;
uniform sampler2D once_ground_light;
uniform sampler2D noisy_scattered;
uniform sampler2D noisy_ground_light;
uniform ivec2 axis;
uniform int reach;
uniform float once_share; // 1 in the last run, which adds the light that has bounced once

bool is_ground(ivec2 pixel) { return normalize(view_ray((pixel + 0.5) / view.size)).y < horizon_mu(sky.altitude); }

vec3 opacity(ivec2 pixel) { return 1.0 - texelFetch(once_transmittance, pixel, 0).rgb; }

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 air_sum = vec3(0), opacity_sum = vec3(0);
    vec4 ground_sum = vec4(0);
    for (int step = -reach; step <= reach; step++) {
        ivec2 other = pixel + step * axis;
        if (other != clamp(other, ivec2(0), ivec2(view.size) - 1) || is_ground(other) != is_ground(pixel)) continue;
        air_sum += texelFetch(noisy_scattered, other, 0).rgb;
        opacity_sum += opacity(other);
        ground_sum += vec4(texelFetch(noisy_ground_light, other, 0).rgb, 1);
    }
    scattered = vec4(air_sum * opacity(pixel) / max(opacity_sum, 1e-9) + once_share * texelFetch(once_scattered, pixel, 0).rgb, 1);
    transmittance = vec4(1.0 - opacity(pixel), 1);
    ground_light = vec4(ground_sum.rgb / max(ground_sum.a, 1.0) + once_share * texelFetch(once_ground_light, pixel, 0).rgb, 1);
}
