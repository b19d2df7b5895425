// The ground's surface: the block's textures blended into its parent's, with grain for what is finer than both.
#include "lib/gbuffer_write.glsl"
#include "lib/math.glsl"
#include "planet/surface.glsl"

uniform sampler2D grain;
uniform sampler2D close_up;

in vec3 up;
in vec3 own_uv;
in vec3 parent_uv;
in vec3 grain_point;
in float morph;
flat in vec3 face_s;
#if CLOSE_UP
flat in float close_up_scale;
in float close_up_share;
in float tiles_per_pixel;
#endif

void main() {
    Ground ground = ground_at(own_uv, parent_uv, morph);
    mat3 frame = tangent_frame(up, face_s);
    float water = ground.water, stony = 0.2 + 0.8 * ground.stone + 0.3 * ground.plants;
    vec3 normal = normal_of(ground, frame);

    // The grain is projected along whichever axis the ground faces most, so that it does not stretch on cliffs.
    vec3 along_t = frame[1], along_s = frame[0];
    vec3 facing = abs(vec3(dot(normal, along_s), dot(normal, along_t), 1.2 * dot(normal, up)));
    bool from_above = facing.z > max(facing.x, facing.y), from_s = !from_above && facing.x > facing.y;
    vec2 uv = vec2(from_s ? grain_point.y : grain_point.x, from_above ? grain_point.y : grain_point.z);

    // It spans two blocks at every level, so it is always about as fine as the pixels.
    vec3 rough = 2.0 * mix(textureLod(grain, uv / 2.0, 0).xyz, textureLod(grain, uv / 4.0, 0).xyz, morph) - 1.0;
    rough *= vec3(vec2(0.06 + 0.25 * stony * stony), 0.3 * stony);
#if CLOSE_UP
    float level = log2(1.4 * tiles_per_pixel * textureSize(close_up, 0).x);
    vec4 near = 2.0 * textureLod(close_up, uv * close_up_scale, level) - 1.0;
    vec3 turf = vec3(0.3 * near.xy, 1.5 * near.z), stones = vec3(near.xy, 1.3 * near.w) * (0.15 + 0.85 * stony);
    rough += mix(turf, stones, 1.0 - ground.plants) * (1.0 - water) * close_up_share;
#endif

    normal -= rough.x * (from_s ? along_t : along_s) + rough.y * (from_above ? along_t : up);
    vec3 albedo = ground.albedo * max(1.0 + rough.z, 0.1);
    write_surface(Surface(albedo, 1.0, normalize(mix(normal, up, water)), mix(1.0, 0.42, water * water), 0.0));
}
