// The edges of the triangles, over a picture that is dimmed so that they stand out on snow and sky too.

uniform sampler2D picture;
uniform sampler2D edges;

in vec2 uv;
out vec4 color;

const float PICTURE_BRIGHTNESS = 0.3;
const vec3 EDGE_COLOR = vec3(0.55, 1.0, 0.85);

void main() {
    vec3 dimmed = PICTURE_BRIGHTNESS * textureLod(picture, uv, 0).rgb;
    float coverage = texelFetch(edges, ivec2(gl_FragCoord.xy), 0).r;
    color = vec4(dimmed + (1.0 - PICTURE_BRIGHTNESS) * coverage * EDGE_COLOR, 1);
}
