// For each row of the picture: the sum of the errors' sizes, and the number of pixels judged.
#include "atmosphere/error.glsl"

layout(local_size_x = 32) in;

layout(std430) writeonly buffer Rows { vec2 rows[]; };

void main() {
    ivec2 size = textureSize(truth, 0);
    int row = int(gl_GlobalInvocationID.x);
    if (row >= size.y) return;
    vec2 sum = vec2(0);
    for (int column = 0; column < size.x; column++) sum += abs(error_at(ivec2(column, row)));
    rows[row] = sum;
}
