// Where an impostor's quad is. It faces the viewer, and just covers the cylinder around the tree.
#include "planet/vegetation/octahedron.glsl"
#include "planet/vegetation/tree.glsl"

// The direction from the tree's centre to the viewer, in cylinder space.
vec3 view_direction(Tree tree, mat3 axes, Cylinder cylinder) {
    vec3 centre = tree.root + axes[2] * cylinder.centre_height * tree.scale;
    // The camera is at the origin. Only one of the two terms is not zero.
    vec3 to_viewer = forest.to_sun - forest.perspective * centre;
    vec3 direction = (to_viewer * axes) / half_extent(cylinder);
    // There are no frames from below, where one from the side will do. The 1e-6 keeps the vector from vanishing.
    return normalize(vec3(direction.xy + 1e-6, max(direction.z, 0.0)));
}

// The corner with this `index`, from 0 to 3, in cylinder space.
vec3 quad_corner(vec3 direction, int index) {
    vec2 corner = 2.0 * vec2(index & 1, index >> 1) - 1.0;
    return frame_axes(direction) * vec3(corner * frame_extent(direction), 0);
}

// The same `corner` in metres from the camera.
vec3 corner_position(Tree tree, mat3 axes, Cylinder cylinder, vec3 corner) {
    vec3 in_mesh = corner * half_extent(cylinder) + vec3(0, 0, cylinder.centre_height);
    return tree_point(tree, axes, in_mesh);
}
