// Full shading. As a fragment shader it is never started for the sky, which the depth test drops.
#include "planet/lighting/shading.glsl"

out vec4 light; // an alpha of 1 says that the pixel was shaded, not interpolated

void main() { light = vec4(clamp(shade(ivec2(gl_FragCoord.xy)), 0.0, MAX_LIGHT), 1); }
