// Where the map lies in the world. The twin of demos/terrain/src/map.rs.
// x is east, y is up and z is south. The map is centred on the origin; its uv runs east and north.

layout(std140) uniform Map {
    vec2 extent; // metres from west to east, and from south to north
    float lowest;
    float highest;
    float sea_level;
    float exaggeration;
} map;

vec2 uv_of(vec3 point) { return 0.5 + vec2(point.x, -point.z) / map.extent; }

// `height` is in true metres, as the heights texture holds it.
vec3 point_at(vec2 uv, float height) {
    vec2 level = (uv - 0.5) * map.extent;
    return vec3(level.x, height * map.exaggeration, -level.y);
}

bool is_on_map(vec2 uv) { return uv == clamp(uv, 0.0, 1.0); }
