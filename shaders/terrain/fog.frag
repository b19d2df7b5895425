// Pass 6: exponential height fog between the camera and whatever each pixel sees, and the sky where it sees nothing.
#include "lib/view.glsl"
#include "terrain/daylight.glsl"
#include "terrain/map.glsl"

uniform sampler2D surface; // from pass 4
uniform sampler2D depth;   // from pass 5: metres from the camera, or 0 where there is nothing
uniform vec3 eye;          // the camera's position in the world
uniform float haze;        // extinction per metre, at every height
uniform float mist;        // extinction per metre, at the base of the map
uniform float mist_height; // the scale height: metres over which the mist thins by a factor of e

in vec2 uv;
layout(location = 0) out vec4 color;
layout(location = 1) out float fog; // the share of the pixel that is fog

// ANCHOR: mean
// How many scale heights the world's `y` lies above the base of the map.
float scale_heights_up(float y) {
    return max(y - map_base_height() * map.exaggeration, 0.0) / mist_height;
}

// The mean extinction of the mist along a straight line between two values of y, per metre.
// At h scale heights the density is exp(-h), and its integral from a to b is exp(-a) - exp(-b).
float mean_mist_extinction(float start_y, float end_y) {
    // For a nearly level line the quotient tends to 0 / 0, so the mean of the densities at its ends is taken.
    const float NEARLY_LEVEL = 1e-2; // scale heights
    float start = scale_heights_up(start_y);
    float end = scale_heights_up(end_y);
    float start_density = exp(-start);
    float end_density = exp(-end);
    if (abs(end - start) < NEARLY_LEVEL) {
        return mist * 0.5 * (start_density + end_density);
    }
    float integral = start_density - end_density;
    return mist * (integral / (end - start));
}
// ANCHOR_END: mean

// ANCHOR: transmittance
// The share of the light that gets through `metres` of fog along `direction` from the eye.
// Each metre lets the same share through, so what is left falls exponentially: the Beer-Lambert law.
float fog_transmittance(vec3 direction, float metres) {
    float end_y = eye.y + direction.y * metres;
    float optical_depth = metres * (haze + mean_mist_extinction(eye.y, end_y));
    return exp(-optical_depth);
}
// ANCHOR_END: transmittance

// The light of the sun's disc, which sets at the horizon.
vec3 sun_disc(vec3 direction) {
    const float DISC_RADIUS_RADIANS = 0.008;
    const float DISC_EDGE_RADIANS = 0.001;
    const float DISC_BRIGHTNESS = 150.0;
    float inside_edge = DISC_RADIUS_RADIANS - length(direction - daylight.to_sun);
    float coverage = smoothstep(-DISC_EDGE_RADIANS, DISC_EDGE_RADIANS, inside_edge) * step(0.0, direction.y);
    return DISC_BRIGHTNESS * coverage * daylight.sun;
}

// The sky and the sun. Under the horizon the sky darkens, as a backdrop for the block of land.
vec3 background(vec3 direction) {
    const float FLOOR_BRIGHTNESS = 0.1;
    const float FLOOR_DIP_SINE = 0.55; // how far under the horizon the darkening is complete
    float brightness = mix(1.0, FLOOR_BRIGHTNESS, smoothstep(0.0, FLOOR_DIP_SINE, -direction.y));
    return sky_color(direction) * brightness + sun_disc(direction);
}

// ANCHOR: main
void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 direction = normalize(view_ray(uv));
    float metres = texelFetch(depth, pixel, 0).r;
    vec3 fog_color = haze_color(direction);

    vec3 behind_fog = texelFetch(surface, pixel, 0).rgb;
    if (metres == 0.0) {
        behind_fog = background(direction);
    }
    fog = 1.0 - fog_transmittance(direction, metres);
    color = vec4(mix(behind_fog, fog_color, fog), 1);
}
// ANCHOR_END: main
