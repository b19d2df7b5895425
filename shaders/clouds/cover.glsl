// Where there are clouds. Everything that draws them reads this, so they are the same from the ground, from orbit and
// from the Moon. Lengths are kilometres, in the body's axes. The twin of demos/planet/src/clouds/weather.rs.
#include "lib/math.glsl"

layout(std140) uniform Weather {
    mat4 to_drifting; // to axes that turn with the clouds, and lie askew so that the noise's tiles do not line up
    float drift;      // turns about the pole
    float surplus;    // what the user's cover adds to the map's
    float radius;     // of the ground
    float base;       // of the clouds, above that
    float thickness;
    float dryness;    // 1 if there is a climate
} weather;

uniform sampler2D weather_map;
uniform sampler2D climate;
uniform sampler3D billows;

// The sides of the noise's tile, when it stands for cloud fields, single clouds, and their lumps.
const float FIELDS = 430.0, CLOUDS = 15.0, LUMPS = 1.9;

// From 0 to 1, for a sample `footprint` wide.
float billow(vec3 drifting, float tile, float footprint) {
    return textureLod(billows, drifting / tile, floor(log2(footprint / tile * textureSize(billows, 0).x + 1e-6) + 0.5)).r;
}

// The share of the sky that is cloud, over some kilometres around `point`.
float cloud_cover(vec3 point, float footprint) {
    vec2 uv = 0.5 + vec2(atan(point.y, abs(point.x) + abs(point.y) > 0.0 ? point.x : 1.0) / TAU, -atan(point.z, length(point.xy)) / PI);
    float cover = textureLod(weather_map, uv - vec2(weather.drift, 0), 0).r + weather.surplus;
    // Deserts stay clear, whatever drifts over them.
    cover -= 0.4 * weather.dryness * (1.0 - smoothstep(0.1, 0.4, textureLod(climate, uv, 0).g));
    float fields = billow(mat3(weather.to_drifting) * point, FIELDS, footprint) - 0.5;
    return saturate(0.5 + 1.75 * (cover - 0.5) + 0.5 * fields * smoothstep(0.0, 0.25, cover));
}

// Positive inside a cloud, before its lumps are carved. `rise` runs from 0 at the base of the layer to 1 at its top.
float cloudiness(float cover, float billow, float rise) {
    return billow + 1.15 * cover - 1.05 - 0.62 * rise * rise - 0.4 * (1.0 - saturate(14.0 * rise)) - 6.0 * max(rise - 0.88, 0.0);
}

// The whole layer as a sheet: its opacity, and its thickness as a share of the layer's.
vec2 cloud_sheet(vec3 point, float footprint) {
    float cover = cloud_cover(point, footprint);
    float inside = cloudiness(cover, billow(mat3(weather.to_drifting) * point, CLOUDS, footprint), 0.15) - 0.04;
    // Where the noise has been filtered away, only the share of it that would be cloud remains.
    float soft = mix(0.05, 0.42, smoothstep(0.1, 4.0, footprint));
    return vec2(smoothstep(0.05 - soft, 0.05 + soft, inside) * smoothstep(0.0, 0.1, cover), saturate(1.3 * safe_sqrt(inside + soft - 0.05)));
}

// The radiance of a sheet's top for each unit of sunlight that falls on it at `mu`.
float sheet_top(float thickness, float mu) { return mix(0.55, 0.88, thickness) * saturate(0.9 * mu + 0.1) / PI; }
