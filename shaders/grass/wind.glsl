// Gusts: simplex noise that drifts downwind. The twin of demos/grass/src/wind.rs.
#include "lib/math.glsl"
#include "lib/random.glsl"

layout(std140) uniform Wind {
    vec2 direction;  // east and north
    ivec2 cell;      // where the camera is in the noise's lattice...
    vec2 fraction;   // ...kept apart, so that neither distance nor time wears it down
    float strength;
    float gust_size; // metres
    float phase;     // turns of the slowest sway
} wind;

// Shears the plane so that equilateral triangles become halves of squares, and back.
const float SKEW = (sqrt(3.0) - 1.0) / 2.0, UNSKEW = (3.0 - sqrt(3.0)) / 6.0;

// Perlin's simplex noise (2001), from about -1 to 1, at a point of the sheared lattice. Where gradient noise blends
// the four corners of a square, this sums a round bump at each of a triangle's three, so no axis stands out.
float simplex(ivec2 cell, vec2 sheared) {
    cell += ivec2(floor(sheared));
    sheared = fract(sheared);
    ivec2 corners[3] = {ivec2(0), sheared.x > sheared.y ? ivec2(1, 0) : ivec2(0, 1), ivec2(1)};
    float sum = 0.0;
    for (int index = 0; index < 3; index++) {
        vec2 off = sheared - corners[index];
        off -= UNSKEW * (off.x + off.y);
        vec2 slope = normalize(unit4(hash_cell(cell + corners[index], 5u)).xy - 0.5);
        sum += square(square(max(0.5 - dot(off, off), 0.0))) * dot(slope, off);
    }
    return 95.0 * sum;
}

// From 0 in a lull to 1 in a gust, this many metres east and north of the camera.
float gust(vec2 metres) {
    vec2 at = metres / wind.gust_size, sheared = wind.fraction + at + SKEW * (at.x + at.y);
    return smoothstep(-0.7, 0.9, 0.8 * simplex(wind.cell, sheared) + 0.35 * simplex(3 * wind.cell, 3.0 * sheared));
}
