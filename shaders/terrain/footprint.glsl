// Chooses a mipmap level by hand. A pixel's footprint is how much of the map's uv it spans.

// Reads a texture that covers the map, from the mipmap level at which a texel is as wide as the `footprint`.
vec4 read_over_footprint(sampler2D image, vec2 uv, float footprint) {
    ivec2 size = textureSize(image, 0);
    float texels_per_pixel = footprint * max(size.x, size.y);
    return textureLod(image, uv, log2(max(texels_per_pixel, 1.0)));
}
