// The lowest and highest value in one channel of a texture, from a grid of samples.
#include "post/inspect.glsl"

const int ROWS = 128;
layout(local_size_x = ROWS) in;

layout(rg32f) writeonly uniform image2D range;

shared vec2 ranges[ROWS];

void main() {
    vec2 found = vec2(1e30, -1e30);
    for (int column = 0; column < ROWS; column++) {
        float value = sheet((vec2(column, gl_LocalInvocationIndex) + 0.5) / ROWS)[max(channel, 0)];
        if (look != DISTANCE || value > 0.0) found = vec2(min(found.x, value), max(found.y, value));
    }
    ranges[gl_LocalInvocationIndex] = found;
    barrier();
    if (gl_LocalInvocationIndex != 0) return;

    for (int row = 1; row < ROWS; row++) found = vec2(min(found.x, ranges[row].x), max(found.y, ranges[row].y));
    imageStore(range, ivec2(0), vec4(found, 0, 0));
}
