// Fills the sea's own G-buffer: a depth, and the rest position of the water that each pixel shows.
#include "planet/ocean/water_column.glsl"

in vec2 rest_position;
in float camera_distance;
in float view_cosine;
out vec2 stored_rest_position;

void main() {
    // This takes the place of a depth test against the ground, which the coarse meshes would fail far from the camera.
    RayToSea ray = RayToSea(camera_distance, view_cosine, gl_FragCoord.z);
    bool is_ground_in_front = water_column_at(ivec2(gl_FragCoord.xy), ray).path <= 0.0;
    if (is_ground_in_front) discard;
    stored_rest_position = rest_position;
}
