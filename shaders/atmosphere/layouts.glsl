// How the tables that do not depend on the observer are laid out: from a point to 0..1 on each axis, and back.
#include "atmosphere/air.glsl"

// Puts 0 and 1 at the centres of the outermost texels.
vec2 to_centres(vec2 unit, vec2 size) { return (0.5 + unit * (size - 1.0)) / size; }

// The layout for paths to space. Texels crowd near the ground and near the horizon, where things change fastest.
vec2 path_unit(float altitude, float mu) {
    float horizon = horizon_mu(altitude);
    return sqrt(clamp(vec2((mu - horizon) / (1.0 - horizon), altitude / air.thickness), 0.0, 1.0));
}

// Its inverse: altitude and mu.
vec2 path_at(vec2 unit) {
    float altitude = air.thickness * unit.y * unit.y;
    return vec2(altitude, mix(horizon_mu(altitude), 1.0, unit.x * unit.x));
}

// The layout for light by the sun's height. Texels crowd around twilight, and end where no light is left.
vec2 daylight_unit(float altitude, float mu) {
    float bent = mu / (abs(mu) + 0.5);
    return vec2(saturate((bent + 0.5) / (0.5 + 1.0 / 1.5)), sqrt(saturate(altitude / air.thickness)));
}

vec2 daylight_at(vec2 unit) {
    float bent = unit.x * (0.5 + 1.0 / 1.5) - 0.5;
    return vec2(air.thickness * unit.y * unit.y, clamp(0.5 * bent / (1.0 - abs(bent)), -1.0, 1.0));
}
