// Turns the two counts of blades into indirect draws, so that the CPU never needs to know them.

layout(local_size_x = 2) in;

// A draw without indices reads only the first four.
struct DrawElements {
    uint count;
    uint instance_count;
    uint first;
    int base_vertex;
    uint base_instance;
};

layout(std430) readonly buffer Counts { uint counts[]; };
layout(std430) writeonly buffer Commands { DrawElements commands[]; };
uniform ivec2 capacities;
uniform ivec2 vertices; // that are pulled for each blade, or 0 if it is a point for the geometry shader

void main() {
    uint list = gl_LocalInvocationIndex, blades = min(counts[list], uint(capacities[list]));
    uint indices = vertices[list] > 0 ? 3u * uint(vertices[list] - 2) : 1u, batches = vertices[list] > 0 ? blades / BATCH : 0u;
    // The whole batches, and then the blades that are left.
    commands[2 * list] = DrawElements(indices * BATCH, batches, 0u, 0, 0u);
    commands[2 * list + 1] = DrawElements(indices * (blades - batches * BATCH), 1u, 0u, int(batches) * BATCH * vertices[list], 0u);
}
