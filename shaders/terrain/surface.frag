// Pass 4. Colours and lights the ground.
#include "terrain/ground.glsl"

uniform sampler2D detail;
uniform vec2 scroll; // of the map, in its own widths

in vec2 uv;
in float height;
in float is_side;
out vec4 color;

// Tiles across the map.
const float DETAIL_TILES = 7.0;

// A cut through the block shows beds of earth, under any water.
vec3 side_color(vec3 to_eye) {
    vec2 outwards = abs(uv.x - 0.5) > abs(uv.y - 0.5) ? vec2(sign(uv.x - 0.5), 0) : vec2(0, sign(0.5 - uv.y));
    float top = textureLod(heights, uv, 0).r, bed = (height - 0.35 * top) * map.exaggeration / map.extent.x;
    vec3 albedo = height > top ? vec3(0.005, 0.03, 0.05) : EARTH * (0.55 + 0.07 * sin(500.0 * bed) + 0.04 * sin(1310.0 * bed));
    return phong(albedo, 0.0, 1.0, vec3(outwards.x, 0, outwards.y), to_eye, 1.0);
}

void main() {
    vec3 to_eye = normalize(eye - point_at(uv, height));
    vec4 normal = texture(normals, uv);
    // Seen from above, the detail would stretch down a cliff, so there it is seen from the side.
    vec3 at = vec3((uv + scroll) * map.extent, height * map.exaggeration) / map.extent.x * DETAIL_TILES;
    vec4 from_above = texture(detail, at.xy, -0.5), from_side = texture(detail, vec2(at.x + at.y, 1.5 * at.z), -0.5);
    vec4 fine = 4.0 * mix(from_side, from_above, smoothstep(0.6, 0.8, normal.y)) - 2.0;
    vec3 top = ground_color(uv, normal, fine, to_eye);
    color = vec4(is_side > 0.0 ? side_color(to_eye) : top, 1);
}
