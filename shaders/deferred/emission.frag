// The light that surfaces give off, to be added to the light that they reflect.

uniform sampler2D gbuffer_emission;

out vec4 color;

void main() {
    // Adding 0 leaves the target's alpha, which says whether the pixel was shaded.
    color = vec4(texelFetch(gbuffer_emission, ivec2(gl_FragCoord.xy), 0).rgb, 0);
}
