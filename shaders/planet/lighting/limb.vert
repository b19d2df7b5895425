// A fan of triangles that just covers a body's air, as seen from space. Its corners are directions, with w = 0, so it
// is infinitely far away and passes the depth test only where nothing else has been drawn.
#include "atmosphere/aerial_layout.glsl"
#include "atmosphere/sky.glsl"
#include "lib/view.glsl"

uniform int triangles;

// The direction to the corner with this `index` on the rim. The rim's sides touch the circle of the air's edge.
vec3 rim_direction(int index) {
    vec3 not_vertical = abs(sky.up.z) < 0.5 ? vec3(0, 0, 1) : vec3(1, 0, 0);
    vec3 first_axis = normalize(cross(sky.up, not_vertical));
    vec3 second_axis = cross(sky.up, first_axis);
    float azimuth = TAU * (index % triangles) / triangles;
    float rim_radius = tan(aerial_top_angle()) / cos(PI / triangles);
    return rim_radius * (cos(azimuth) * first_axis + sin(azimuth) * second_axis) - sky.up;
}

void main() {
    int triangle = gl_VertexID / 3;
    int corner = gl_VertexID % 3;
    vec3 direction = corner == 2 ? -sky.up : rim_direction(triangle + corner);
    gl_Position = view.to_clip * vec4(direction, 0);
}
