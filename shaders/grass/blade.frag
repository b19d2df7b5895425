// Blades overlap many times over, so this does next to nothing; the G-buffer is lit once, later.
#include "lib/gbuffer_write.glsl"

in vec4 blade_color;
in vec4 blade_normal;

uniform float far_translucency;

void main() {
    float faded = blade_normal.w;
    vec3 normal = normalize(blade_normal.xyz + 1e-6);
    write_surface(Surface(blade_color.rgb, blade_color.a, normal, mix(0.56, 1.0, faded), mix(1.0, far_translucency, faded)));
}
