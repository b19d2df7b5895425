// The debug view: shaded pixels in red, interpolated ones in blue, and nothing in black.

uniform sampler2D light;
uniform sampler2D z_buffer;

out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float shaded = texelFetch(light, pixel, 0).a;
    color = vec4(vec3(shaded, 0, 1.0 - shaded) * float(texelFetch(z_buffer, pixel, 0).r > 0.0), 1);
}
