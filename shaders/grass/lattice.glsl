// Where blades stand. Level 0 has one blade in each cell. A cell of the next level covers four, and keeps the blade
// of one of them, so far tiles hold a thinned-out set of the very blades that near tiles would.
#include "grass/field.glsl"
#include "lib/random.glsl"

// Cells along the side of a clump's square.
const int CLUMP_SHIFT = STEP < 10 ? 3 : 4, CLUMP = 1 << CLUMP_SHIFT;

// Of the four cells that `cell` of `level` covers, the one whose blade it keeps.
ivec2 kept(ivec2 cell, int level) {
    uint bits = hash_cell(ivec3(cell, level), field.seed);
    return 2 * cell + ivec2(bits & 1u, bits >> 1 & 1u);
}

// The cell of level 0 whose blade this is.
ivec2 home_of(ivec2 cell, int level) {
    for (; level > 0; level--) cell = kept(cell, level);
    return cell;
}

// The distance at which the blade in `cell` of `level` is gone. Blades are spread over distances so that the density
// falls as one over the distance squared, which keeps it even on the screen. `random` is the blade's own.
float range_of(ivec2 cell, int level, float random) {
    // A tile is never more than a few levels finer than it need be, so there is no need to look further up.
    for (int last = level + 4; level < last && kept(cell >> 1, level + 1) == cell; level++) cell >>= 1;
    return field.full_range * exp2(float(level)) * inversesqrt(0.25 + 0.75 * random);
}

struct Clump {
    uint bits;
    vec2 offset; // from its centre to the blade, in cells
};

// A clump's centre within its square. It stays this near the middle so that the nearest is always among nine.
vec2 clump_centre(uint bits) { return CLUMP * (0.5 + 0.64 * (unit4(bits).xy - 0.5)); }

uint clump_bits(ivec2 square) { return hash_cell(ivec3(square, -1), field.seed); }

// The clump nearest to a blade that stands at `within` in its cell. Squares are numbered over the whole field, so
// clumps cross the borders of tiles.
Clump clump_of(ivec2 home, vec2 within) {
    Clump nearest = Clump(0u, vec2(1e3));
    for (int index = 0; index < 9; index++) {
        ivec2 step = ivec2(index % 3, index / 3) - 1;
        uint bits = clump_bits((home >> CLUMP_SHIFT) + step);
        vec2 offset = (home & (CLUMP - 1)) + within - CLUMP * step - clump_centre(bits);
        if (dot(offset, offset) < dot(nearest.offset, nearest.offset)) nearest = Clump(bits, offset);
    }
    return nearest;
}
