// Blends this frame into the frames before it, looked up where each point was then.
#include "lib/view.glsl"
#include "post/dither.glsl"

uniform sampler2D current;
uniform sampler2D history;
uniform sampler2D z_buffer;
uniform mat4 to_previous_clip;
uniform float weight; // of this frame

in vec2 uv;
layout(location = 0) out vec4 next_history;
layout(location = 1) out vec4 picture;

vec3 neighbour(ivec2 pixel) {
    return texelFetch(current, clamp(pixel, ivec2(0), ivec2(view.size) - 1), 0).rgb;
}

// Filtering at a fraction f between texels blurs by a variance of f (1 - f), frame after frame. Two more taps, to
// either side along the axis that blurs most, measure the curvature that takes this out again.
vec3 sharp_history(vec2 at) {
    vec2 fraction = fract(at * view.size - 0.5);
    vec2 blur = fraction * (1.0 - fraction);
    vec2 reach = (blur.x > blur.y ? vec2(1, 0) : vec2(0, 1)) / view.size;
    vec3 centre = textureLod(history, at, 0).rgb;
    vec3 sides = textureLod(history, at + reach, 0).rgb + textureLod(history, at - reach, 0).rgb;
    return centre + 0.5 * max(blur.x, blur.y) * (2.0 * centre - sides);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 now = neighbour(pixel);
    vec3 west = neighbour(pixel - ivec2(1, 0)), east = neighbour(pixel + ivec2(1, 0));
    vec3 south = neighbour(pixel - ivec2(0, 1)), north = neighbour(pixel + ivec2(0, 1));
    vec3 lowest = min(now, min(min(west, east), min(south, north)));
    vec3 highest = max(now, max(max(west, east), max(south, north)));

    vec3 position = view_position(uv, texelFetch(z_buffer, pixel, 0).r);
    vec4 clip = to_previous_clip * vec4(position, 1);
    vec2 then = 0.5 + 0.5 * clip.xy / max(clip.w, 1e-6) - view.jitter / view.size;
    bool was_seen = clip.w > 0.0 && then == clamp(then, 0.0, 1.0);

    // A past colour unlike anything around the pixel now belongs to something that has moved away: a ghost.
    vec3 slack = 0.15 * (highest - lowest);
    vec3 past = clamp(sharp_history(was_seen ? then : uv), lowest - slack, highest + slack);
    next_history = vec4(mix(past, now, was_seen ? weight : 1.0), 1);
    picture = vec4(dither(next_history.rgb, pixel), 1);
}
