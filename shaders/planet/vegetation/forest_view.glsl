// What every shader of the forest knows: the kinds of tree, the lists that hold them, and who is looking.
// A boulder is treated as one more kind of tree.

// Three conifers, three broadleaves and two boulders, in the order of demos/planet/src/vegetation/shapes/mod.rs.
const int KINDS = 8;
const int FIRST_CONIFER = 0;
const int FIRST_BROADLEAF = 3;
const int BIRCH = 5;
const int FIRST_BOULDER = 6;

// There is a list of meshes for each kind. After those comes a list of impostors for each band of distance, so that
// near impostors are drawn first and hide far ones.
const int DISTANCE_BANDS = 4;
const int LISTS = KINDS + DISTANCE_BANDS;
// The impostors of this list and of those after it go through occlusion.comp, so many in each work group.
const int FIRST_FAR_LIST = KINDS + 1;
const int TREES_PER_CULLING_GROUP = 64;

// Same layout as `ForestView` in demos/planet/src/vegetation/forest_view.rs. The functions below read its arrays.
layout(std140) uniform ForestView {
    mat4 to_clip;
    vec4 cylinders[KINDS];
    vec4 planes[4];      // the sides of the frustum: an inward normal, and how many metres inside the camera is
    ivec4 lists[LISTS];
    vec3 to_sun;         // when the viewer is the sun; else zero
    float perspective;   // 1 when the viewer is the camera, 0 when it is the sun with its parallel rays
    vec3 up;             // at the camera
    float camera_radius; // metres from the body's centre to the camera
    vec3 downwind;
    float sway_phase;    // from 0 to 1 over the period in which every tree sways a whole number of times
    float mesh_range;    // metres within which trees are meshes
    float range;         // metres within which there are any
    float pixel_size;    // metres: at one metre from the camera, or anywhere in a shadow map
    float dither_shift;  // moves the dither pattern from frame to frame
} forest;

// The upright cylinder around a mesh, in metres.
struct Cylinder {
    float radius;
    float half_height;
    float centre_height; // over the root
};

Cylinder bounding_cylinder(int kind) {
    vec4 numbers = forest.cylinders[kind];
    return Cylinder(numbers.x, numbers.y, numbers.z);
}

// Half its size along x, y and z.
vec3 half_extent(Cylinder cylinder) {
    return vec3(cylinder.radius, cylinder.radius, cylinder.half_height);
}

struct TreeList {
    int first_slot;
    int capacity;
    // For a list of meshes: where that mesh is in the index buffer.
    int first_index;
    int index_count;
};

TreeList tree_list(int list) {
    ivec4 numbers = forest.lists[list];
    return TreeList(numbers.x, numbers.y, numbers.z, numbers.w);
}

bool is_boulder(int kind) {
    return kind >= FIRST_BOULDER;
}
