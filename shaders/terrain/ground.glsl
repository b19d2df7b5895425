// The lit colour of the ground at a place on the map, which the surface shows and the water reflects.
// The host defines DRAPE as 1 to take the albedo from a picture, and as 0 to take it from the land cover.
// Any stage may include this file, so it takes no derivatives.
#include "terrain/cover.glsl"
#include "terrain/daylight.glsl"
#include "terrain/detail.glsl"
#include "terrain/footprint.glsl"
#include "terrain/map.glsl"
#include "terrain/normals.glsl"

uniform sampler2D heights; // from pass 1
uniform sampler2D normals; // from pass 2
uniform sampler2D shadows; // from pass 3
uniform sampler2D drape;   // a picture of the whole map, top row first
uniform float snow_line;   // metres
uniform vec3 eye;          // the camera's position in the world

// The slope that decides the land cover, as rise over run, with the small bumps added.
float ground_site_slope(GroundShape shape, GroundDetail detail) {
    const float BUMP_WEIGHT = 0.25;
    const float LEAST_NORMAL_Y = 0.05; // keeps the slope of a cliff finite
    const float SLOPE_SCALE = 0.85;    // less lets plants and snow climb steeper ground
    float rise = length(shape.normal.xz - BUMP_WEIGHT * detail.slope);
    return rise / max(shape.normal.y, LEAST_NORMAL_Y) * SLOPE_SCALE;
}

// A made-up mean temperature in degrees Celsius, which falls from the base of the map so that snow starts at snow_line.
float ground_site_temperature(float height, GroundShape shape, GroundDetail detail) {
    const float BASE_CELSIUS = 17.0;
    const float DROP_TO_SNOW_LINE_CELSIUS = 25.0;
    const float NOISE_CELSIUS = 3.0;
    const float CREST_CELSIUS = 1.5; // crests catch the sun, and gullies hold the cold
    float base = map_base_height();
    float way_to_snow_line = max(height - base, 0.0) / max(snow_line - base, 1.0);
    float by_height = BASE_CELSIUS - DROP_TO_SNOW_LINE_CELSIUS * square(way_to_snow_line);
    return by_height + NOISE_CELSIUS * detail.mottle.y + CREST_CELSIUS * shape.convexity;
}

// The height above the sea that the land cover is told of, in metres. It is scaled down to widen the beaches, which
// come and go along a shore, and raised on steep shores, which have none.
float ground_site_height(float height, float slope, GroundDetail detail) {
    const float HEIGHT_SCALE = 0.3;
    const float NOISE_METRES = 1.5;
    const float METRES_PER_SLOPE = 5.0;
    return HEIGHT_SCALE * (height - map.sea_level) + NOISE_METRES * detail.mottle.x + METRES_PER_SLOPE * slope;
}

// The land cover at `uv`, from the same function as on the planet.
Cover ground_cover_on_map(vec2 uv, GroundShape shape, GroundDetail detail) {
    const float MAP_MOISTURE = 0.64; // at the edge between meadow and forest, so that there is some of each
    const float MOTTLE_STRENGTH = 0.6;
    const vec2 SNOW_EDGE = vec2(0.35, 0.65); // a narrower range gives the snow a crisper edge
    float height = textureLod(heights, uv, 0).r;

    Site site;
    site.slope = ground_site_slope(shape, detail);
    site.height = ground_site_height(height, site.slope, detail);
    site.temperature = ground_site_temperature(height, shape, detail);
    site.moisture = MAP_MOISTURE;
    site.crest = shape.convexity;
    site.mottle = MOTTLE_STRENGTH * detail.mottle;

    Cover cover = ground_cover(site);
    cover.snow = cover_ramp(SNOW_EDGE, cover.snow);
    return cover;
}

// Bump mapping: tilts the normal by the detail's slope. Rock is rough, and snow is smooth.
vec3 ground_bumped_normal(vec3 normal, GroundDetail detail, Cover cover) {
    const float SOIL_BUMPS = 0.12;
    const float EXTRA_ROCK_BUMPS = 0.5;
    const float SNOW_SMOOTHING = 0.07;
    float strength = SOIL_BUMPS + EXTRA_ROCK_BUMPS * cover.stone * (1.0 - cover.snow) - SNOW_SMOOTHING * cover.snow;
    normal.xz -= detail.slope * strength;
    return normalize(normal);
}

// A cheap ambient occlusion, as a factor on the albedo: gullies see less of the sky than crests do.
float ground_ambient_occlusion(GroundShape shape) {
    const float FLAT_BRIGHTNESS = 0.85;
    const float CREST_BRIGHTENING = 0.2;
    return FLAT_BRIGHTNESS + CREST_BRIGHTENING * shape.convexity;
}

// The light that the ground at `uv` sends along `to_eye`. `drape_albedo` counts only if DRAPE is 1.
vec3 ground_light(vec2 uv, vec3 drape_albedo, GroundShape shape, GroundDetail detail, vec3 to_eye) {
#if DRAPE
    vec3 albedo = drape_albedo;
    vec3 normal = normalize(shape.normal);
    float snow = 0.0;
#else
    Cover cover = ground_cover_on_map(uv, shape, detail);
    vec3 albedo = mix(cover.albedo, SNOW, cover.snow);
    vec3 normal = ground_bumped_normal(shape.normal, detail, cover);
    float snow = cover.snow;
#endif
    const float GROUND_GLOSS = 0.01;
    const float EXTRA_SNOW_GLOSS = 0.08;
    const float GROUND_SHININESS = 12.0;
    float gloss = GROUND_GLOSS + EXTRA_SNOW_GLOSS * snow;
    float sun_visibility = textureLod(shadows, uv, 0).r;
    return phong(albedo * ground_ambient_occlusion(shape), gloss, GROUND_SHININESS, normal, to_eye, sun_visibility);
}

// Where the drape shows the place `uv`.
vec2 ground_drape_uv(vec2 uv) {
    return vec2(uv.x, 1.0 - uv.y);
}

// The ground's light, for a pixel that spans `footprint` of the map.
vec3 shade_ground_on_map(vec2 uv, float footprint, GroundShape shape, GroundDetail detail, vec3 to_eye) {
    return ground_light(uv, read_over_footprint(drape, ground_drape_uv(uv), footprint).rgb, shape, detail, to_eye);
}

// The same, with the mipmap level left to OpenGL. In a fragment shader, neighbouring fragments must then show
// neighbouring places. Other stages get the finest level.
vec3 shade_ground_on_map(vec2 uv, GroundShape shape, GroundDetail detail, vec3 to_eye) {
    return ground_light(uv, texture(drape, ground_drape_uv(uv)).rgb, shape, detail, to_eye);
}
