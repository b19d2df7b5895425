// One method to the left of a thin line, and another to its right.

uniform sampler2D left;
uniform sampler2D right;
uniform float position;

out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    int line = int(position * textureSize(left, 0).x);
    color = pixel.x == line ? vec4(0, 0, 0, 1) : pixel.x < line ? texelFetch(left, pixel, 0) : texelFetch(right, pixel, 0);
}
