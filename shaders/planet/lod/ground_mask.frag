// Marks, in a depth buffer of its own, the pixels in which no plant stands in front of the ground. The depth test then
// keeps ground.frag from running in any other.
#include "lib/gbuffer.glsl"

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    // The ground has written only its depth so far, so its pixels are still as the G-buffer was cleared.
    bool is_covered = texelFetch(gbuffer_albedo, pixel, 0) != vec4(0);
    gl_FragDepth = is_covered ? 0.0 : texelFetch(z_buffer, pixel, 0).r;
}
