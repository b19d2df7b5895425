// The colour of the ground at a point, which the surface shows and the water mirrors.
#include "terrain/cover.glsl"
#include "terrain/daylight.glsl"
#include "terrain/map.glsl"

uniform sampler2D heights;
uniform sampler2D normals;
uniform sampler2D shadows;
uniform sampler2D drape;
uniform float snow_line; // metres
uniform vec3 eye;

// `detail` is what lies between the map's texels: a slope in xy, and two noises for the colours in zw.
vec3 ground_color(vec2 uv, vec4 normal, vec4 detail, vec3 to_eye) {
#if DRAPE
    Cover cover = Cover(texture(drape, vec2(uv.x, 1.0 - uv.y)).rgb, 0.0, 0.0, 0.0, vec2(0));
#else
    float height = textureLod(heights, uv, 0).r, foot = max(map.lowest, map.sea_level);
    float slope = length(normal.xz - 0.25 * detail.xy) / max(normal.y, 0.05) * 0.85;
    float temperature = 17.0 - 25.0 * square(max(height - foot, 0.0) / max(snow_line - foot, 1.0));
    // Beaches come and go along a shore, and steep shores have none.
    float shore = 0.3 * (height - map.sea_level) + 1.5 * detail.z + 5.0 * slope;
    Cover cover = ground_cover(Site(shore, slope, temperature + 3.0 * detail.w + 1.5 * normal.w, 0.64, normal.w, 0.6 * detail.zw));
    cover.snow = smoothstep(0.35, 0.65, cover.snow);
    // Rock is rough, and snow is smooth.
    normal.xz -= detail.xy * (0.12 + 0.5 * cover.stone * (1.0 - cover.snow) - 0.07 * cover.snow);
#endif
    // Gullies see less of the sky.
    vec3 albedo = mix(cover.albedo, SNOW, cover.snow) * (0.85 + 0.2 * normal.w);
    return phong(albedo, 0.01 + 0.08 * cover.snow, 12.0, normalize(normal.xyz), to_eye, textureLod(shadows, uv, 0).r);
}
