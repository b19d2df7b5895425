// The planet's blades, rooted on the very triangles that this frame draws.
#include "grass/blades.glsl"
#include "planet/patch.glsl"
#include "planet/surface.glsl"

layout(std430) readonly buffer Patches { Patch patches[]; };

// A tile's `owner` is its patch, and its `ground` is its corner and its side within the patch's block.
Root root_at(Tile tile, vec2 uv) {
    Patch piece = patches[tile.owner];
    uv = tile.ground.xy + uv * tile.ground.z;
    Place place = place_at(piece, uv);

    // Each square is two triangles, which share the diagonal from its first corner.
    ivec2 square = min(ivec2(uv * QUADS), QUADS - 1);
    vec2 t = uv * QUADS - square;
    float height = (1.0 - max(t.x, t.y)) * vertex_height(piece, square, place.morph)
        + abs(t.x - t.y) * vertex_height(piece, square + (t.x > t.y ? ivec2(1, 0) : ivec2(0, 1)), place.morph)
        + min(t.x, t.y) * vertex_height(piece, square + 1, place.morph);

    Ground ground = ground_at(in_window(piece.own_window, uv), in_window(piece.parent_window, uv), place.morph);
    float vigour = smoothstep(0.5, 0.95, ground.plants) * step(0.0, height + piece.placement.w - 1.0);
    return Root(position_of(piece, place, height), normal_of(ground, tangent_frame(place.up, piece.axis_s)), ground.albedo, vigour);
}
