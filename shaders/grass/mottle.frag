// Four tiling noises from 0 to 1, for the meadow's colours and the clouds.
#include "lib/tiling_noise.glsl"

uniform uint seed;

in vec2 uv;
out vec4 noises;

void main() {
    noises = 0.5 + 0.2 * vec4(
        tiling_fractal(uv, 4, 512, 0.56, seed).z, tiling_fractal(uv, 8, 64, 0.6, seed + 1u).z,
        2.0 * tiling_noise(uv, 32, seed + 2u).z, tiling_fractal(uv, 32, 256, 0.9, seed + 3u).z);
}
