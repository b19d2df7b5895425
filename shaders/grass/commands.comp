// Turns the two counts of blades into two indirect draws, so that the CPU never needs to know them.

layout(local_size_x = 2) in;

struct DrawArrays {
    uint count;
    uint instance_count;
    uint first;
    uint base_instance;
};

layout(std430) readonly buffer Counts { uint counts[]; };
layout(std430) writeonly buffer Commands { DrawArrays commands[]; };
uniform ivec2 capacities;
uniform ivec2 vertices; // that are drawn for each blade

void main() {
    uint list = gl_LocalInvocationIndex;
    commands[list] = DrawArrays(min(counts[list], uint(capacities[list])) * uint(vertices[list]), 1u, 0u, 0u);
}
