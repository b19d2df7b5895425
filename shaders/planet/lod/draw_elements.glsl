// An indirect draw, for the compute shaders that decide what is drawn.

// What glMultiDrawElementsIndirect reads for each draw.
struct DrawElements {
    uint count;
    uint instance_count;
    uint first;
    int base_vertex;
    uint base_instance;
};

// The same for glMultiDrawArraysIndirect, which takes no indices.
struct DrawArrays {
    uint count;
    uint instance_count;
    uint first;
    uint base_instance;
};
