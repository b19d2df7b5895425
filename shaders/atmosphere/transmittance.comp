// Hillaire's first table: the share of light that gets from a point to space.
#include "atmosphere/tables.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba16f) writeonly uniform image2D table;

const int STEPS = 64;

void main() {
    vec2 path = path_at(vec2(gl_GlobalInvocationID.xy) / vec2(imageSize(table) - 1));
    vec3 depth = extinction(optical_lengths(ray_to_space(path.x, path.y), STEPS));
    imageStore(table, ivec2(gl_GlobalInvocationID.xy), vec4(exp(-depth), 1));
}
