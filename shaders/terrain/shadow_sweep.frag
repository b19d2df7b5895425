// Pass 3, first part. Finds how high the shadow lies over each point: the highest that any ground towards the sun
// reaches, less what the sun's rays drop on their way from there. Each run looks eight strides ahead at the last
// run's result, with a stride eight times as long, so three runs of eight reads see 512 steps.
#include "terrain/map.glsl"

uniform sampler2D nearer; // the last run's result; the heights in the first run
uniform vec3 stride;      // towards the sun, in metres
uniform int first;        // 1 in the first run, so that no point shades itself

in vec2 uv;
out vec2 shadow; // its height, and the distance to what casts it

void main() {
    shadow = vec2(-1e6, 0);
    for (int index = 0; index < 8; index++) {
        vec3 way = stride * (index + first);
        vec2 there = uv + uv_of(way) - 0.5, found = textureLod(nearer, there, 0).rg;
        found += vec2(-way.y / map.exaggeration, length(way));
        if (found.x > shadow.x && is_on_map(there)) shadow = found;
    }
}
