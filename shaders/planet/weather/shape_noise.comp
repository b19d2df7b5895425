// Makes the tiling volume of noise that clouds are carved from: three octaves of inverted Worley noise, which look
// like balls on balls. After Schneider and Vos, "The Real-time Volumetric Cloudscapes of Horizon Zero Dawn" (2015).
#include "lib/math.glsl"
#include "lib/random.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(r8) writeonly uniform image3D shape_noise_volume;

// The squared distance, in cells, from `position` to the feature point of `cell`.
float squared_distance_to_feature(vec3 position, ivec3 cell, int cells) {
    // Cells past one side of the tile repeat those at the other side.
    ivec3 wrapped_cell = cell & (cells - 1);
    vec3 feature_point = unit4(hash_cell(wrapped_cell, uint(cells))).xyz;
    vec3 offset = position - cell - feature_point;
    return dot(offset, offset);
}

// Worley noise: each cell of a grid holds one random feature point, and the value is the distance to the nearest one,
// in cells. `point` runs from 0 to 1 across the tile, which is `cells` wide, a power of two.
float worley_noise(vec3 point, int cells) {
    vec3 position = point * cells;
    float least_squared = 1e9;
    // The search covers the point's own cell and the 26 around it.
    for (int z = -1; z <= 1; z++) {
        for (int y = -1; y <= 1; y++) {
            for (int x = -1; x <= 1; x++) {
                ivec3 cell = ivec3(position) + ivec3(x, y, z);
                least_squared = min(least_squared, squared_distance_to_feature(position, cell, cells));
            }
        }
    }
    return sqrt(least_squared);
}

// Octaves of Worley noise, inverted so that it peaks at the feature points. The sum spreads from about -0.5 to 0.5.
float inverted_worley_octaves(vec3 point) {
    const int COARSEST_CELLS = 4;
    const int FINEST_CELLS = 16;
    const float MEAN_WORLEY_DISTANCE = 0.52;
    const float GAIN_PER_OCTAVE = 0.55;
    float sum = 0.0;
    float amplitude = 1.0;
    for (int cells = COARSEST_CELLS; cells <= FINEST_CELLS; cells *= 2) {
        sum += amplitude * (MEAN_WORLEY_DISTANCE - worley_noise(point, cells));
        amplitude *= GAIN_PER_OCTAVE;
    }
    return sum;
}

void main() {
    vec3 point = (gl_GlobalInvocationID + 0.5) / imageSize(shape_noise_volume);
    float noise = 0.5 + inverted_worley_octaves(point);
    imageStore(shape_noise_volume, ivec3(gl_GlobalInvocationID), vec4(noise));
}
