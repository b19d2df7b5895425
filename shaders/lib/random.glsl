// Randomness as an integer hash, which gives the same bits on every driver. The twin of common/src/random.rs.

// Odd multipliers, one for each axis, that spread neighbouring lattice cells far apart before hashing.
const uvec3 AXIS_KEYS = uvec3(0x8d2b5a67u, 0xd47c19e3u, 0x5f35c6b1u);

// Scrambles the bits of `x`. Two multiplications by odd numbers, each after folding the high bits down.
uint hash(uint x) {
    x = (x ^ (x >> 16)) * 0xa3b195c7u;
    x = (x ^ (x >> 15)) * 0x6c8e9cf5u;
    return x ^ (x >> 16);
}

uint hash_cell(ivec3 cell, uint seed) {
    uvec3 keys = uvec3(cell) * AXIS_KEYS;
    return hash(seed + keys.x + keys.y + keys.z);
}

uint hash_cell(ivec2 cell, uint seed) { return hash_cell(ivec3(cell, 0), seed); }

// A hash as a number from 0 up to, but not including, 1.
float unit(uint bits) { return float(int(bits >> 8)) / 16777216.0; }

// A hash as four such numbers, of eight bits each.
vec4 unit4(uint bits) { return (vec4(ivec4(uvec4(bits) >> uvec4(0, 8, 16, 24)) & 255) + 0.5) / 256.0; }
