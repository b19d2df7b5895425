// What is behind the scene: a studio's dim glow.

in vec2 uv;
out vec4 color;

void main() {
    vec2 off = uv - vec2(0.5, 0.55);
    color = vec4(vec3(0.04, 0.05, 0.068) / (1.0 + 9.0 * dot(off, off)), 0);
}
