// Paints the weather map: the share of the sky that is cloud, by longitude and latitude. It is the sum of storms,
// domain-warped Perlin noise, and the belts of the atmosphere's general circulation. Points are on the unit sphere.
#include "lib/math.glsl"
#include "planet/weather/storms.glsl"
#include "terrain/perlin.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(r8) writeonly uniform image2D weather_map;
uniform uint seed;

// The point that this invocation's texel stands for. North is in the first row.
vec3 texel_on_sphere() {
    vec2 uv = (gl_GlobalInvocationID.xy + 0.5) / imageSize(weather_map);
    return on_sphere(TAU * (uv.x - 0.5), -PI * (uv.y - 0.5));
}

// The prevailing winds slant everything along the parallels: the westerlies one way, the trade winds the other.
vec3 sheared_by_winds(vec3 point) {
    const float SHEAR_RADIANS = 0.28;
    const float WIND_BELT_FREQUENCY = 4.2; // radians of the cosine for each radian of latitude
    float latitude = asin(clamp(point.z, -1.0, 1.0));
    return rotated(point, vec3(0, 0, 1), SHEAR_RADIANS * cos(WIND_BELT_FREQUENCY * latitude));
}

// Patches of cloud, with a mean of 0: fractal noise in which each octave pushes the next ones along its own contour
// lines. That is the flow of curl noise (Bridson et al., 2007), and it makes eddies.
float turbulent_patches(vec3 point, vec3 up) {
    const uint PATCH_OCTAVES = 7u;
    const float FIRST_FREQUENCY = 2.2; // cells in a radius of the planet
    const float PATCH_LACUNARITY = 2.03;
    const float PATCH_GAIN = 0.74;
    const float EDDY_STRENGTH = 0.13; // in cells
    // Cells are shorter from north to south, so patches are drawn out along the parallels.
    const vec3 CELL_SQUASH = vec3(1, 1, 1.5);

    float sum = 0.0;
    float amplitude = 1.0;
    float frequency = FIRST_FREQUENCY;
    for (uint octave = 0u; octave < PATCH_OCTAVES; octave++) {
        vec3 in_cells = point * frequency * CELL_SQUASH;
        Noise noise = perlin(ivec3(floor(in_cells)), fract(in_cells), seed + octave);
        sum += amplitude * noise.value;
        point += cross(up, noise.gradient) * EDDY_STRENGTH / frequency;
        amplitude *= PATCH_GAIN;
        frequency *= PATCH_LACUNARITY;
    }
    return sum;
}

// The cover that the general circulation adds: cloud where air rises, and clear sky where it sinks.
// Positions and widths are sines of latitude.
float circulation_cover(float sine_latitude, float patches) {
    // The intertropical convergence zone is a narrow band, which meanders a little north of the equator.
    const float CONVERGENCE_COVER = 0.2;
    const float CONVERGENCE_POSITION = 0.07;
    const float CONVERGENCE_WIDTH = 0.07;
    const float CONVERGENCE_MEANDER = 0.09;
    float from_convergence = sine_latitude - CONVERGENCE_POSITION + CONVERGENCE_MEANDER * patches;
    float convergence = CONVERGENCE_COVER * gaussian(from_convergence, CONVERGENCE_WIDTH);

    const float SUBTROPICS_CLEARING = 0.09;
    const float SUBTROPICS_POSITION = 0.36;
    const float SUBTROPICS_WIDTH = 0.17;
    float subtropics = SUBTROPICS_CLEARING * gaussian(abs(sine_latitude) - SUBTROPICS_POSITION, SUBTROPICS_WIDTH);

    const float STORM_TRACK_COVER = 0.06;
    const float STORM_TRACK_START = 0.55;
    const float STORM_TRACK_FULL = 0.8;
    float storm_tracks = STORM_TRACK_COVER * smoothstep(STORM_TRACK_START, STORM_TRACK_FULL, abs(sine_latitude));

    return convergence - subtropics + storm_tracks;
}

const float BACKGROUND_COVER = 0.39;
const float PATCH_WEIGHT = 0.3;
const float STORM_WEIGHT = 0.33;

void main() {
    vec3 up = texel_on_sphere();
    StormEffect storms = storm_effect(up, seed);
    float patches = turbulent_patches(sheared_by_winds(storms.unwound_point), up);
    float belts = circulation_cover(up.z, patches);
    float cover = BACKGROUND_COVER + belts + PATCH_WEIGHT * patches + STORM_WEIGHT * storms.cover;
    imageStore(weather_map, ivec2(gl_GlobalInvocationID.xy), vec4(cover));
}
