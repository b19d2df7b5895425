// Downsamples the depth buffer: each texel gets the farthest depth in a square tile of pixels. The program defines
// TILE_SIDE, which is even. Depth is reversed, so the farthest is the smallest.

uniform sampler2D z_buffer;

out float farthest;

void main() {
    vec2 size = textureSize(z_buffer, 0);
    vec2 tile_corner = TILE_SIDE * floor(gl_FragCoord.xy);
    vec4 least = vec4(1);
    // textureGather returns the 2x2 pixels around a corner.
    for (int y = 1; y < TILE_SIDE; y += 2) {
        for (int x = 1; x < TILE_SIDE; x += 2) {
            least = min(least, textureGather(z_buffer, (tile_corner + vec2(x, y)) / size));
        }
    }
    farthest = min(min(least.x, least.y), min(least.z, least.w));
}
