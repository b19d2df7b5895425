// The lines of a mesh in the editor's preview. They add up, so brightness shows how dense it is.

out vec4 color;

void main() {
    color = vec4(0.012, 0.05, 0.03, 1);
}
