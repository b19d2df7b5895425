// One triangle that covers the picture, at the depth of the nearest possible cloud. The depth test then drops the
// pixels whose ground is nearer than that, before composite.frag runs.

uniform float nearest_z; // reversed depth

out vec2 uv; // from 0 to 1 across the picture

void main() {
    uv = 2.0 * vec2(gl_VertexID == 1, gl_VertexID == 2);
    gl_Position = vec4(2.0 * uv - 1.0, nearest_z, 1.0);
}
