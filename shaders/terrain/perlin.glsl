// Perlin's improved noise ("Improving Noise", 2002), with its gradient. The twin of demos/terrain/src/perlin.rs.
#include "lib/random.glsl"

struct Noise {
    float value;   // from about -1 to 1
    vec3 gradient; // how much the value changes over one cell
};

// One of the twelve directions to the middles of a cube's edges. Each constant holds one axis of a table of
// sixteen, two bits an entry: 0, 1 and 2 stand for -1, 0 and 1.
vec3 corner_slope(uint bits) {
    const uvec3 TABLE = uvec3(0x52552222u, 0x0a22550au, 0x250a0a55u);
    return vec3(ivec3(TABLE >> (2u * (bits & 15u)) & 3u) - 1);
}

// The noise at cell + fraction. Keeping the two apart makes it as precise far from the origin as near it.
Noise perlin(ivec3 cell, vec3 fraction, uint seed) {
    // This curve starts and ends with no slope and no curvature, so the cells' borders do not show in the light.
    vec3 ease = fraction * fraction * fraction * (10.0 + fraction * (6.0 * fraction - 15.0));
    vec3 ease_rate = 30.0 * fraction * fraction * (1.0 - fraction) * (1.0 - fraction);

    // Each corner of the cell has a ramp of random direction, which counts for more the nearer the corner is.
    Noise sum = Noise(0.0, vec3(0));
    for (int index = 0; index < 8; index++) {
        ivec3 corner = ivec3(index, index >> 1, index >> 2) & 1;
        vec3 slope = corner_slope(hash_cell(cell + corner, seed));
        float ramp = dot(slope, fraction - corner);
        vec3 nearness = mix(1.0 - ease, ease, bvec3(corner));
        float weight = nearness.x * nearness.y * nearness.z;
        sum.value += weight * ramp;
        sum.gradient += weight * slope + (2 * corner - 1) * ease_rate * nearness.yzx * nearness.zxy * ramp;
    }
    const float SCALE = 2.0 / sqrt(3.0);
    return Noise(SCALE * sum.value, SCALE * sum.gradient);
}
