// A compute shader that sums `term` over each row of a picture, for `Average` in common/src/graph/average.rs.

// A value and its weight.
vec2 term(ivec2 pixel);

layout(local_size_x = 32) in;

layout(std430) writeonly buffer Rows { vec2 rows[]; };
uniform ivec2 size;

void main() {
    int row = int(gl_GlobalInvocationID.x);
    if (row >= size.y) return;
    vec2 sum = vec2(0);
    for (int column = 0; column < size.x; column++) sum += term(ivec2(column, row));
    rows[row] = sum;
}
