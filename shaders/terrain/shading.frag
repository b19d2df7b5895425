// Pass 4, second part: colours and lights the ground, and the sides of the block that it lies on.
#include "lib/view.glsl"
#include "terrain/place.glsl"

uniform sampler2D z_buffer; // the grid's depths, from the first part

in vec2 uv; // across the picture
out vec4 color;

// ANCHOR: place
// Follows this pixel's ray as far as the depth buffer says, which leads back to the point of the grid that was drawn.
Place find_place() {
    float z = texelFetch(z_buffer, ivec2(gl_FragCoord.xy), 0).r;
    vec3 from_eye = view_position(uv, z);
    vec3 point = eye + from_eye;
    float pixel_metres = length(from_eye) * view.pixel_angle;
    return Place(uv_of(point), point.y / map.exaggeration, pixel_metres / map.extent.x);
}
// ANCHOR_END: place

// How much of the map the pixel spans. At the outline of a ridge the next pixel shows a place far behind, and without
// a limit that would blur the outline.
float footprint_at(Place place) {
    const float MOST_FORESHORTENING = 6.0;
    float longer_step = max(length(dFdx(place.uv)), length(dFdy(place.uv)));
    return min(longer_step, MOST_FORESHORTENING * place.pixel_width);
}

// Whether a place is on the map's very edge, as all of the block's sides are.
bool is_side(Place place) {
    const float ROUNDING_PIXELS = 0.1; // OpenGL may round a triangle's corners to a sixteenth of a pixel
    const float ROUNDING_UV = 1e-6;    // and a float rounds the point
    vec2 from_edges = min(place.uv, 1.0 - place.uv) * map.extent / map.extent.x;
    return min(from_edges.x, from_edges.y) < ROUNDING_PIXELS * place.pixel_width + ROUNDING_UV;
}

void main() {
    Place place = find_place();
    float footprint = footprint_at(place);
    vec3 to_eye = normalize(eye - point_at(place.uv, place.height));
    // The top is shaded outside any branch, since choosing a mipmap needs the neighbouring fragments to read too.
    GroundShape shape = unpack_ground_shape(read_over_footprint(normals, place.uv, footprint));
    vec3 top = shade_ground_on_map(place.uv, footprint, shape, read_detail(place, shape.normal), to_eye);
    color = vec4(is_side(place) ? shade_side(place, to_eye) : top, 1);
}
