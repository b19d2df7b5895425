// An edge of a wireframe. It is translucent, so that a mesh too dense for the pixels still shows how dense it is.

const float OPACITY = 0.25;

out vec4 color; // with premultiplied alpha

void main() {
    color = vec4(OPACITY);
}
