// Light culling: a thread finds the box around what one tile shows, and marks the lights whose range touches it.
#include "deferred/lights.glsl"
#include "lib/view.glsl"

layout(local_size_x = 8, local_size_y = 4) in;

layout(std430) writeonly buffer Masks { uint masks[]; };
uniform sampler2D z_buffer;
uniform ivec4 area;

void main() {
    ivec2 tile = area.xy / TILE + ivec2(gl_GlobalInvocationID.xy), corner = TILE * tile;
    if (any(greaterThanEqual(corner, area.zw))) return;

    float nearest = 0.0, farthest = 1.0;
    for (int row = 0; row < TILE; row++) {
        for (int column = 0; column < TILE; column++) {
            float z = texelFetch(z_buffer, min(corner + ivec2(column, row), area.zw - 1), 0).r;
            nearest = max(nearest, z);
            farthest = min(farthest, z > 0.0 ? z : 1.0);
        }
    }
    vec3 low = vec3(1e30), high = vec3(-1e30);
    for (int index = 0; index < 8; index++) {
        vec3 point = view_position((corner + TILE * ivec2(index & 1, index >> 1 & 1)) / view.size, index < 4 ? nearest : farthest);
        low = min(low, point);
        high = max(high, point);
    }

    for (int word = 0; word < words_per_tile(); word++) {
        uint bits = 0u;
        for (int index = 32 * word; index < min(32 * word + 32, light_count); index++) {
            vec3 gap = lights[index].position - clamp(lights[index].position, low, high);
            bits |= uint(nearest > 0.0 && dot(gap, gap) < lights[index].range * lights[index].range) << (index & 31);
        }
        masks[first_word(tile) + word] = bits;
    }
}
