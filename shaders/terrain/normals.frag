// Pass 2. The normal, from the slopes between each texel's neighbours. Alpha is 1 on a crest and -1 in a gully.
#include "terrain/map.glsl"

uniform sampler2D heights;

out vec4 normal;

// The map is mirrored through its edge, which carries a slope on unchanged.
float height_at(ivec2 texel, ivec2 step) {
    bool is_inside = texel + step == clamp(texel + step, ivec2(0), textureSize(heights, 0) - 1);
    float found = texelFetch(heights, clamp(texel + (is_inside ? step : -step), ivec2(0), textureSize(heights, 0) - 1), 0).r;
    return is_inside ? found : 2.0 * texelFetch(heights, texel, 0).r - found;
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec2 cell = map.extent / vec2(textureSize(heights, 0));
    float east = height_at(texel, ivec2(1, 0)), west = height_at(texel, ivec2(-1, 0));
    float north = height_at(texel, ivec2(0, 1)), south = height_at(texel, ivec2(0, -1));
    vec2 slope = map.exaggeration * vec2(east - west, north - south) / (2.0 * cell);
    float bulge = texelFetch(heights, texel, 0).r - (east + west + north + south) / 4.0;
    normal = vec4(normalize(vec3(-slope.x, 1, slope.y)), clamp(7.0 * bulge / cell.x, -1.0, 1.0));
}
