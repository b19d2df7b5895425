// For each row of the picture: the sum of the squared differences, and the number of values.
#include "deferred/difference.glsl"
#include "lib/row_sums.glsl"

vec2 term(ivec2 pixel) { return vec2(dot(difference_at(pixel), difference_at(pixel)), 3); }
