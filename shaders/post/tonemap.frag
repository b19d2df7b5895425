// From linear light to the values of a display.
#include "post/aces.glsl"
#include "post/dither.glsl"

uniform sampler2D hdr;
uniform sampler2D glow;
uniform sampler2D exposure;
uniform float bloom;
uniform float saturation;
uniform float gamma;

in vec2 uv;
out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 light = texelFetch(hdr, pixel, 0).rgb;
#if BLOOM
    light = mix(light, textureLod(glow, uv, 0).rgb, bloom);
#endif
    light = mix(vec3(luminance(light)), light, saturation) * texelFetch(exposure, ivec2(0), 0).r;
    color = vec4(pow(aces(clamp(light, 0.0, MAX_LIGHT)), vec3(1.0 / gamma)), 1);
#if DITHER
    color.rgb = dither(color.rgb, pixel);
#endif
}
