// The difference between the modes, sixteen times as strong.
#include "deferred/difference.glsl"

out vec4 color;

void main() { color = vec4(16.0 * abs(difference_at(ivec2(gl_FragCoord.xy))), 1); }
