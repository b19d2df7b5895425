// Pass 6. Fog between the camera and whatever the depth image says that each pixel sees.
#include "lib/view.glsl"
#include "terrain/daylight.glsl"
#include "terrain/map.glsl"

uniform sampler2D surface;
uniform sampler2D depth;
uniform vec3 eye;
uniform float haze;      // per metre, at every height
uniform float mist;      // per metre, at the lowest ground or the sea
uniform float mist_height;

in vec2 uv;
layout(location = 0) out vec4 color;
layout(location = 1) out float fog;

// Mist thins as exp(-y / mist_height). Its mean between two heights has a closed form.
float mean_mist(float from, float to) {
    float foot = max(map.lowest, map.sea_level) * map.exaggeration;
    vec2 y = max(vec2(from, to) - foot, 0.0) / mist_height;
    return mist * (abs(y.x - y.y) < 1e-2 ? exp(-0.5 * (y.x + y.y)) : (exp(-y.x) - exp(-y.y)) / (y.y - y.x));
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 direction = normalize(view_ray(uv)), behind = texelFetch(surface, pixel, 0).rgb;
    float distance = texelFetch(depth, pixel, 0).r;
    // Each metre lets the same share through, so what is left falls exponentially.
    fog = 1.0 - exp(-distance * (haze + mean_mist(eye.y, eye.y + direction.y * distance)));
    if (distance == 0.0) {
        float disc = smoothstep(-0.001, 0.001, 0.008 - length(direction - daylight.to_sun)) * step(0.0, direction.y);
        // Under the horizon, the backdrop darkens like a studio's floor.
        behind = sky_color(direction) * mix(1.0, 0.1, smoothstep(0.0, 0.55, -direction.y)) + 150.0 * disc * daylight.sun;
    }
    color = vec4(mix(behind, haze_color(direction), fog), 1);
}
