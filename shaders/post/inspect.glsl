// Reads a texture of any shape as one flat sheet, with layers or slices side by side.

// In the order of `Look` in common/src/gl/texture.rs.
const int PLAIN = 0, LIGHT = 1, SIGNED = 2, RANGE = 3, DISTANCE = 4, GRID = 5;

#if ARRAY
uniform sampler2DArray inspected;
#elif VOLUME
uniform sampler3D inspected;
#else
uniform sampler2D inspected;
#endif
uniform int tiles_across;
uniform int first_layer;
uniform int level;
uniform int look;
uniform int channel; // or -1 for all

vec4 sheet(vec2 uv) {
    vec2 tiles = min(uv, 0.999999) * tiles_across;
    ivec2 texel = ivec2(fract(tiles) * vec2(textureSize(inspected, level).xy));
#if ARRAY || VOLUME
    int layer = first_layer + int(tiles.x) + tiles_across * (tiles_across - 1 - int(tiles.y));
    return layer < textureSize(inspected, level).z ? texelFetch(inspected, ivec3(texel, layer), level) : vec4(0);
#else
    return texelFetch(inspected, texel, level);
#endif
}
