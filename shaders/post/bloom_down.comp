// One step down the bloom pyramid. Four filtered taps cover a square of 4x4 texels.

layout(local_size_x = 8, local_size_y = 8) in;

uniform sampler2D larger;
uniform float tap_distance; // in its texels
layout(rgba16f) writeonly uniform image2D smaller;

// Without a limit, the sun's glow would be a white ball many times its size.
const float BRIGHTEST = 2500.0;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 uv = (vec2(texel) + 0.5) / vec2(imageSize(smaller));
    vec2 reach = tap_distance / vec2(textureSize(larger, 0));
    vec3 sum = textureLod(larger, uv + reach, 0).rgb + textureLod(larger, uv + reach * vec2(1, -1), 0).rgb
        + textureLod(larger, uv - reach, 0).rgb + textureLod(larger, uv - reach * vec2(1, -1), 0).rgb;
    // One bad pixel must not spread over the picture.
    imageStore(smaller, texel, vec4(any(isnan(sum)) ? vec3(0) : clamp(sum / 4.0, 0.0, BRIGHTEST), 1));
}
