// Two tiling textures for what is finer than a block's texels.
//   grain:    fractal roughness. xy: slope; z: brightness.
//   close_up: the ground at your feet. xy: the slope of stones; z: the brightness of turf; w: that of stones.
#include "lib/math.glsl"
#include "lib/tiling_noise.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba8) writeonly uniform image2D texels;

// The topmost of many overlapping blobs, each `stretch` times as long as wide: its slope, a random number of its
// own, and how far inside it the point is.
vec4 scatter(vec2 uv, int cells, float stretch, float share) {
    vec4 top = vec4(0);
    float highest = 0.0;
    for (int index = 0; index < 9; index++) {
        ivec2 cell = ivec2(uv * cells) + ivec2(index % 3, index / 3) - 1;
        uint bits = hash_cell(cell & (cells - 1), uint(cells) + uint(stretch));
        vec4 place = unit4(bits), form = unit4(hash(bits));
        vec2 axis = normalize(form.xy - 0.5), from = (uv * cells - cell - place.xy) / mix(0.35, 1.0, form.z);
        float inside = 1.0 - square(dot(from, axis)) - square(stretch * (from.x * axis.y - from.y * axis.x));
        if (inside > 0.0 && place.z < share && inside + form.w > highest) {
            highest = inside + form.w;
            top = vec4(-from, place.w, inside);
        }
    }
    return top;
}

void main() {
    vec2 uv = (vec2(gl_GlobalInvocationID.xy) + 0.5) / vec2(imageSize(texels));
#if CLOSE_UP
    vec3 rough = tiling_fractal(uv, 8, 256, 1.0, 0u);
    float turf = 0.42 + 0.07 * rough.z;
    vec3 stones = vec3(0.16 * rough.xy, 0.46 + 0.07 * rough.z);
    for (int layer = 0; layer < 4; layer++) {
        vec4 leaf = scatter(uv, 256 >> (layer / 2), 4.0 + 2.0 * layer, 1.0);
        turf = mix(turf, 0.25 + 0.07 * rough.z + 0.45 * leaf.z + 0.03 * layer, smoothstep(0.0, 0.4, leaf.w));
        vec4 stone = scatter(uv + 0.0015 * rough.xy / (4 - layer), 256 >> layer, 1.4, 0.5 - 0.13 * layer);
        vec3 face = vec3(0.7 * stone.xy + 0.08 * rough.xy, (0.4 + 0.35 * stone.z) * mix(0.55, 1.0, saturate(3.0 * stone.w)));
        stones = mix(stones, face, smoothstep(0.0, 0.1, stone.w));
    }
    imageStore(texels, ivec2(gl_GlobalInvocationID.xy), vec4(0.5 + 0.5 * stones.xy, turf, stones.z));
#else
    imageStore(texels, ivec2(gl_GlobalInvocationID.xy), vec4(0.5 + 0.2 * tiling_fractal(uv, 64, 256, 1.0, 0u), 1));
#endif
}
