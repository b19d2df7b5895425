// The ground: dark under the blades near by, and taking on their colour and their gusts as they thin out.
#include "grass/field.glsl"
#include "grass/hills.glsl"
#include "grass/wind.glsl"
#include "lib/gbuffer_write.glsl"

uniform float far_translucency;

in vec3 position;
in vec3 normal;

void main() {
    float distance = length(position - field.viewer);
    float bare = max(smoothstep(0.15 * field.radius, 0.9 * field.radius, distance), 0.9 * smoothstep(1.0, 12.0, distance / field.full_range));
    float tufts = textureLod(mottle, (hills.foot.xz + position.xz) / 32.0, 0).a;
    float waves = min(wind.strength, 1.0) * (gust(position.xz * vec2(1, -1)) - 0.5) / (1.0 + distance / 500.0);
    vec3 albedo = meadow_at(position.xz).rgb * (1.0 + 0.55 * waves + 0.9 * (tufts - 0.5) / (1.0 + distance / 400.0));
    Surface surface = Surface(albedo * mix(0.4, 1.0, bare), mix(0.1, 1.0, bare), normalize(normal), 1.0, far_translucency);
    if (STEP < 10) surface.albedo = vec3(0.03, 0.025, 0.02);
    if (STEP == 12) surface = Surface(vec3(0.05, 0.035, 0.025), 1.0, surface.normal, 1.0, 0.0);
    write_surface(surface);
}
