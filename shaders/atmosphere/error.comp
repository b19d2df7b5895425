// For each row of the picture: the sum of the errors' sizes, and the number of pixels judged.
#include "atmosphere/error.glsl"
#include "lib/row_sums.glsl"

vec2 term(ivec2 pixel) { return abs(error_at(pixel)); }
