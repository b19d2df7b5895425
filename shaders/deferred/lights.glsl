// Point lights, and which of them reach each tile of the picture. The twin of demos/deferred/src/lights.rs.

struct Light {
    vec3 position; // from the camera
    float range;
    vec3 color;
    float padding;
};

layout(std430) readonly buffer Lights { Light lights[]; };

uniform int light_count;
uniform int tiles_across;

const int TILE = 16;

// Each tile has a bit for each light.
int words_per_tile() { return (light_count + 31) / 32; }

int first_word(ivec2 tile) { return (tile.x + tile.y * tiles_across) * words_per_tile(); }
