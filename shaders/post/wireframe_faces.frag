// A filled triangle of a wireframe. It has no colour, and only hides the edges behind it.

// It is pushed back by the change in its depth over this many pixels, so that it does not hide its own edges. This is
// what glPolygonOffset does.
const float SLOPE_OFFSET_PIXELS = 1.0;
// One that faces the camera has no slope, so it is also pushed back by this share of its distance.
const float LEAST_OFFSET_SHARE = 1e-4;

out vec4 color;

void main() {
    float depth = gl_FragCoord.z;
    // Depth is reversed: less is farther.
    gl_FragDepth = max(depth - SLOPE_OFFSET_PIXELS * fwidth(depth) - LEAST_OFFSET_SHARE * depth, 0.0);
    color = vec4(0);
}
