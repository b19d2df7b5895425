// Method 1. The rasteriser has interpolated the colours, and there is nothing left to do.
#include "atmosphere/rays.glsl"

in mat3 colors;

void main() {
    scattered = vec4(colors[0], 1);
    transmittance = vec4(colors[1], 1);
    ground_light = vec4(colors[2], 1);
}
