// The error as a colour: white for none, and full red or blue for a quarter too bright or too dark.
#include "atmosphere/error.glsl"

out vec4 color;

void main() {
    vec2 error = error_at(ivec2(gl_FragCoord.xy));
    vec3 extreme = error.x > 0.0 ? vec3(0.75, 0.1, 0.08) : vec3(0.08, 0.25, 0.7);
    color = vec4(error.y * mix(vec3(0.96), extreme, saturate(abs(error.x) / 0.25)), 1);
}
