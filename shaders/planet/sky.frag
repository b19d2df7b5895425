// The sky, where there is no ground.
#include "atmosphere/multiscatter.glsl"
#include "atmosphere/space.glsl"
#include "lib/view.glsl"

in vec2 uv;
out vec4 color;

void main() {
    vec3 direction = normalize(view_ray(uv));
    Haze seen = haze(direction, 1e9);
    // The mesh's horizon lies a hair under the sphere's, and no star may show in between.
    float open = float(dot(direction, sky.up) > horizon_mu(sky.altitude));
    vec3 beyond = open * (sun_discs(direction, view.pixel_angle) + stars(direction, view.pixel_angle));
    color = vec4(clamp(seen.scattered + seen.transmittance * beyond, 0.0, MAX_LIGHT), 1);
}
