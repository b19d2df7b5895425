// The ground's surface: the block's textures blended into its parent's, with grain for what is finer than both.
#include "lib/gbuffer_write.glsl"
#include "lib/math.glsl"

uniform sampler2DArray colors;
uniform sampler2DArray tilts;
uniform sampler2D grain;
uniform sampler2D close_up;

in vec3 up;
in vec3 own_uv;
in vec3 parent_uv;
in vec3 grain_uv_morph;
flat in vec3 face_s;
#if CLOSE_UP
in vec3 close_up_uv_share;
#endif

void main() {
    float morph = grain_uv_morph.z;
    vec4 color = mix(textureLod(colors, own_uv, 0), textureLod(colors, parent_uv, 0), morph);
    vec4 tilt = mix(textureLod(tilts, own_uv, 0), textureLod(tilts, parent_uv, 0), morph);
    float water = color.a, stony = tilt.a;

    // The grain spans two blocks at every level, so it is always about as fine as the pixels.
    vec2 uv = grain_uv_morph.xy;
    vec3 rough = 2.0 * mix(textureLod(grain, uv / 2.0, 0).xyz, textureLod(grain, uv / 4.0, 0).xyz, morph) - 1.0;
    rough *= vec3(vec2(0.07 + 0.5 * stony * stony), 0.45 * stony);
#if CLOSE_UP
    vec4 near = 2.0 * texture(close_up, close_up_uv_share.xy, -1.0) - 1.0;
    float stones = abs(2.0 * stony - 1.0);
    vec3 feet = mix(vec3(0.3 * near.xy, 1.5 * near.z), vec3(near.xy, 1.3 * near.w) * (0.15 + 0.85 * stony), smoothstep(0.1, 0.5, stones));
    rough += feet * (1.0 - water) * close_up_uv_share.z;
#endif

    vec3 along_t = normalize(cross(up, face_s));
    vec3 normal = up + 2.0 * (tilt.xyz - 128.0 / 255.0) - rough.x * cross(along_t, up) - rough.y * along_t;
    vec3 albedo = color.rgb * color.rgb * max(1.0 + rough.z, 0.1);
    write_surface(Surface(albedo, 1.0, normalize(mix(normal, up, water)), mix(1.0, 0.42, water * water)));
}
