// What shading.frag finds at a place on the block: the detail on its top, and the earth on its sides.
#include "terrain/ground.glsl"

uniform sampler2D detail;
uniform vec2 scroll; // of the map, in its own widths

// The spot of the map that a pixel shows.
struct Place {
    vec2 uv;           // across the map
    float height;      // true metres
    float pixel_width; // in the map's uv, of a pixel that is as far away and faces the eye
};

// ANCHOR: detail
// The detail at this place. Projected from above, it would stretch down a cliff, so there it is projected from the
// side. This is triplanar mapping, with one diagonal projection in place of the two upright ones.
GroundDetail read_detail(Place place, vec3 normal) {
    const float TILES_ACROSS_MAP = 7.0;
    const float CLIFF_SQUEEZE = 1.5; // flattens the pattern on cliffs, like beds of rock
    const float MIP_BIAS = -0.5;     // sharpens the texture
    const float CLIFF_NORMAL_Y = 0.6;
    const float LEVEL_NORMAL_Y = 0.8;
    vec3 east_north_up = vec3((place.uv + scroll) * map.extent, place.height * map.exaggeration);
    vec3 tiles = east_north_up / map.extent.x * TILES_ACROSS_MAP;
    vec4 from_above = texture(detail, tiles.xy, MIP_BIAS);
    vec4 from_side = texture(detail, vec2(tiles.x + tiles.y, CLIFF_SQUEEZE * tiles.z), MIP_BIAS);
    float levelness = smoothstep(CLIFF_NORMAL_Y, LEVEL_NORMAL_Y, normal.y);
    return unpack_ground_detail(mix(from_side, from_above, levelness));
}
// ANCHOR_END: detail

// The outward normal of the nearest of the block's four sides.
vec3 side_normal(Place place) {
    vec2 from_middle = place.uv - 0.5;
    bool is_east_or_west = abs(from_middle.x) > abs(from_middle.y);
    return is_east_or_west ? vec3(sign(from_middle.x), 0, 0) : vec3(0, 0, -sign(from_middle.y));
}

// Beds of earth, thick and thin, which bend a little with the ground above them.
vec3 strata_albedo(float height, float ground_height) {
    const float BENDING = 0.35; // from 0 for level beds to 1 for beds that follow the ground
    const float MEAN_BRIGHTNESS = 0.55;
    const float THICK_BED_CONTRAST = 0.07;
    const float THICK_BED_FREQUENCY = 500.0; // radians for each width of the map
    const float THIN_BED_CONTRAST = 0.04;
    const float THIN_BED_FREQUENCY = 1310.0;
    float level = (height - BENDING * ground_height) * map.exaggeration / map.extent.x;
    float thick_beds = THICK_BED_CONTRAST * sin(THICK_BED_FREQUENCY * level);
    float thin_beds = THIN_BED_CONTRAST * sin(THIN_BED_FREQUENCY * level);
    return EARTH * (MEAN_BRIGHTNESS + thick_beds + thin_beds);
}

// A side of the block is a cut through the earth, and through any water over it. It is matte, and never in shadow.
vec3 shade_side(Place place, vec3 to_eye) {
    const vec3 CUT_WATER_ALBEDO = vec3(0.005, 0.03, 0.05);
    float ground_height = textureLod(heights, place.uv, 0).r;
    vec3 albedo = place.height > ground_height ? CUT_WATER_ALBEDO : strata_albedo(place.height, ground_height);
    return phong(albedo, 0.0, 1.0, side_normal(place), to_eye, 1.0);
}
