// An indirect draw, for the compute shaders that decide what is drawn.

// What glMultiDrawElementsIndirect reads for each draw.
struct DrawElements {
    uint count;
    uint instance_count;
    uint first;
    int base_vertex;
    uint base_instance;
};
