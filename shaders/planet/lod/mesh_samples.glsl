// What build_vertices.comp hands to build_morph.comp: a row of heights for each block. It holds the block's own
// vertices, and then those of its parent that lie on it. QUADS is a block's side in squares.

const int OWN_SIDE = QUADS + 1;
const int PARENT_SIDE = QUADS / 2 + 1;
const int OWN_SAMPLES = OWN_SIDE * OWN_SIDE;

// Where the row keeps the block's own height at `vertex`.
int own_sample(ivec2 vertex) { return vertex.y * OWN_SIDE + vertex.x; }

// Where it keeps the parent's. The parent has only the vertices whose column and row are both even.
int parent_sample(ivec2 vertex) { return OWN_SAMPLES + vertex.y / 2 * PARENT_SIDE + vertex.x / 2; }

bool is_parent_sample(int index) { return index >= OWN_SAMPLES; }

// The vertex whose height the row keeps at `index`.
ivec2 sampled_vertex(int index) {
    if (!is_parent_sample(index)) return ivec2(index % OWN_SIDE, index / OWN_SIDE);
    int in_parent = index - OWN_SAMPLES;
    return 2 * ivec2(in_parent % PARENT_SIDE, in_parent / PARENT_SIDE);
}
