// One step up the bloom pyramid: this level, blended with the blur of all the levels below it.

layout(local_size_x = 8, local_size_y = 8) in;

uniform sampler2D sharp;
uniform sampler2D blurred;
layout(rgba16f) writeonly uniform image2D sum;

// The share of the light that spreads further than this level. The weights sum to 1, so bloom adds no energy.
uniform float spread;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    vec2 uv = (vec2(texel) + 0.5) / vec2(imageSize(sum));
    // Four taps on a turned square, so that the glow is round.
    vec2 size = vec2(textureSize(blurred, 0));
    vec2 one = vec2(0.8, 0.35) / size, other = vec2(-0.35, 0.8) / size;
    vec3 wide = textureLod(blurred, uv + one, 0).rgb + textureLod(blurred, uv + other, 0).rgb
        + textureLod(blurred, uv - one, 0).rgb + textureLod(blurred, uv - other, 0).rgb;
    vec3 narrow = texelFetch(sharp, min(texel, imageSize(sum) - 1), 0).rgb;
    imageStore(sum, texel, vec4(mix(narrow, wide / 4.0, spread), 1));
}
