// Places one patch, a quarter of a block, on the sphere, and morphs it towards its parent's mesh with distance.
#include "lib/view.glsl"
#include "planet/lattice.glsl"

// Of the vertex: its column and row in the patch, and 1 if it is the lower edge of the skirt.
in ivec3 grid;

// Of the patch: the twin of `Patch` in demos/planet/src/clipmap/draw.rs.
in vec3 axis_s;
in vec3 axis_t;
in vec4 placement;    // the block's middle on its face, its side there, and the height of its origin
in vec3 origin;       // from the camera
in vec3 from_foot;    // the block's middle from the point under the camera, both at sea level
in ivec3 first;       // the patch's first vertex in the block, and the block's slot
in vec4 own_window;   // offset, scale and slot that find the block in a surface texture
in vec4 parent_window;
in vec2 morph_range;  // the distances where morphing starts and ends
in vec4 grain_origin; // the block's corner and its origin's height in the grain, and blocks for each metre
in float close_up_tiles;

uniform sampler2DArray heights;
uniform float radius;
uniform float lift;

out vec3 up;
out vec3 own_uv;
out vec3 parent_uv;
out vec3 grain_point;
out float morph;
flat out vec3 face_s;
#if CLOSE_UP
flat out float close_up_scale;
out float close_up_share;
out float tiles_per_pixel;
#endif

void main() {
    ivec2 vertex = first.xy + grid.xy;
    vec2 uv = vec2(vertex) / QUADS;
    Lattice lattice = Lattice(axis_s, axis_t, placement.xy);
    vec3 change = up_change(lattice, (uv - 0.5) * placement.z);

    float distance = length(vec4(from_foot + radius * change, lift));
    morph = clamp((distance - morph_range.x) / (morph_range.y - morph_range.x), 0.0, 1.0);
    vec2 both = texelFetch(heights, ivec3(vertex, first.z), 0).rg - placement.w;
    // Neighbours round their shared edge differently, by a hair. A short skirt fills that crack.
    float skirt = grid.z * (0.03 + 0.02 * radius * placement.z / QUADS);

    up = middle_up(lattice) + change;
    float height = mix(both.x, both.y, morph);
    vec3 position = origin + (radius + placement.w) * change + up * (height - skirt);
    gl_Position = view.to_clip * vec4(position, 1);

    own_uv = vec3(own_window.xy + own_window.z * uv, own_window.w);
    parent_uv = vec3(parent_window.xy + parent_window.z * uv, parent_window.w);
    grain_point = grain_origin.xyz + vec3(uv, height * grain_origin.w);
    face_s = axis_s;
#if CLOSE_UP
    // The coarsest level that shows the close-up, with four tiles across a block, fades it out.
    close_up_share = close_up_tiles == 4.0 ? 1.0 - morph : 1.0;
    tiles_per_pixel = gl_Position.w * view.pixel_angle * grain_origin.w * close_up_tiles;
    close_up_scale = close_up_tiles;
#endif
}
