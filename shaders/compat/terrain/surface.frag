// The ground as release 0.1 shaded it, from the outputs of terrain/surface.vert.
#include "terrain/place.glsl"

in vec2 uv;
in float height;
in float is_side;
out vec4 color;

void main() {
    Place place = Place(uv, height, 0.0);
    vec3 to_eye = normalize(eye - point_at(uv, height));
    GroundShape shape = unpack_ground_shape(texture(normals, uv));
    vec3 top = shade_ground_on_map(uv, shape, read_detail(place, shape.normal), to_eye);
    color = vec4(is_side > 0.0 ? shade_side(place, to_eye) : top, 1);
}
