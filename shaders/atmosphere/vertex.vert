// Method 1. The CPU has done everything; the GPU places the vertices.
#include "lib/view.glsl"

in vec3 position; // from the planet's top, in kilometres
in vec3 scattered;
in vec3 transmittance;
in vec3 ground_light;

uniform float altitude;

out mat3 colors;

void main() {
    colors = mat3(scattered, transmittance, ground_light);
    gl_Position = view.to_clip * vec4(1000.0 * (position - vec3(0, altitude, 0)), 1);
}
