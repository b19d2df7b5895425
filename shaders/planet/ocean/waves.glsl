// Gerstner waves, as in Tessendorf, "Simulating Ocean Water" (2001). The CPU version is in ocean/waves.rs.
// A point of the sea is named by its rest position: where it would lie in a calm, in metres east and north of the point
// under the camera. The CPU gives each wave's phase at that point, in f64, so nothing here grows with distance or time.
#include "lib/math.glsl"

// Waves run from the longest to the shortest. The program defines SHOWN_WAVES as how many of them could be a pixel
// long from the camera's height, and the loops stop there.
const int WAVES = 32;

// Same layout as `Sea` in waves.rs.
layout(std140) uniform Sea {
    vec4 waves[WAVES];    // see unpack_wave
    vec4 crest_bends[2];  // two very long waves that bend the crests of all the others
    vec4 ripple_drift;    // how far the fine ripples (xy) and the broad ones (zw) have moved, in tiles
    vec3 east;
    float altitude;       // of the camera, in metres above sea level
    vec3 up;
    float radius;         // of the planet, in metres
    float ripple_slope;   // how steep the wind makes the ripples
    float surf_phase;     // in turns
    float slope_variance; // of all the waves together
} sea;

struct Wave {
    vec2 wave_vector; // the way that it travels; its length is the wavenumber, in radians per metre
    float amplitude;  // in metres
    float phase;      // under the camera, in radians
};

Wave unpack_wave(vec4 bits) {
    return Wave(bits.xy, bits.z, bits.w);
}

float phase_at(Wave wave, vec2 rest_position) {
    return dot(wave.wave_vector, rest_position) + wave.phase;
}

// From axes east, north and up under the camera to the world's axes.
mat3 sea_frame() {
    return mat3(sea.east, cross(sea.up, sea.east), sea.up);
}

// The sea's vertical at `position`, which is in metres from the camera.
vec3 sea_up_at(vec3 position) {
    return normalize(position + sea.up * (sea.radius + sea.altitude));
}

// The normal of water whose vertical is `up`, and which rises by `slope` for each metre east and north.
vec3 normal_from_slope(vec3 up, vec2 slope) {
    return normalize(up - sea_frame() * vec3(slope, 0));
}

// The share of their height that waves keep in water `depth` metres deep. They die down towards the shore.
float shore_damping(float depth) {
    const float SHARE_AT_SHORE = 0.04;
    const float FULL_WAVE_DEPTH_METRES = 7.0;
    return mix(SHARE_AT_SHORE, 1.0, smoothstep(0.0, FULL_WAVE_DEPTH_METRES, depth));
}

// Domain warping. The crests of a sum of waves are straight for ever, which shows as a pattern from the air.
vec2 bend_crests(vec2 rest_position) {
    Wave eastward = unpack_wave(sea.crest_bends[0]);
    Wave northward = unpack_wave(sea.crest_bends[1]);
    return rest_position + vec2(
        eastward.amplitude * sin(phase_at(eastward, rest_position)),
        northward.amplitude * sin(phase_at(northward, rest_position)));
}

const float FADE_START_RADIANS = 0.8;
const float FADE_END_RADIANS = 2.0;

// The share of a wave that is kept, if its phase advances by `phase_step` radians from one sample to the next. It is
// gone well before the Nyquist limit of pi, at which it would alias.
float resolved_share(float phase_step) {
    return 1.0 - smoothstep(FADE_START_RADIANS, FADE_END_RADIANS, phase_step);
}

// How far the water has moved east, north and up, for a mesh with vertices `spacing` metres apart. Each wave carries
// the water round a circle, which sharpens the crests and widens the troughs.
vec3 gerstner_displacement(vec2 rest_position, float spacing) {
    vec2 bent = bend_crests(rest_position);
    vec3 sum = vec3(0);
    for (int index = 0; index < SHOWN_WAVES; index++) {
        Wave wave = unpack_wave(sea.waves[index]);
        float wavenumber = length(wave.wave_vector);
        float phase = phase_at(wave, bent);
        vec3 on_circle = vec3(-wave.wave_vector / wavenumber * sin(phase), cos(phase));
        sum += wave.amplitude * resolved_share(wavenumber * spacing) * on_circle;
    }
    return sum;
}

// The derivatives of the waves at one pixel.
struct WaveSlopes {
    vec2 slope;                // the rise for each metre east and north
    float compression;         // how much the water has been pushed together: positive at a crest, 1 where it folds
    float unresolved_variance; // of the slope of the waves that are too small for the pixel
};

// A wave that fades from the slope stays in the variance, as in Bruneton et al., "Real-time Realistic Ocean Lighting
// using Seamless Transitions from Geometry to BRDF" (2010). The columns of `filter_sides` are in metres.
void add_wave(inout WaveSlopes sum, Wave wave, vec2 bent, mat2 filter_sides) {
    float phase = phase_at(wave, bent);
    float amplitude = wave.amplitude * resolved_share(length(wave.wave_vector * filter_sides));
    float steepness = amplitude * length(wave.wave_vector);
    sum.slope -= amplitude * sin(phase) * wave.wave_vector;
    sum.compression += steepness * cos(phase);
    // The variance of a sine is half of its amplitude squared.
    sum.unresolved_variance -= 0.5 * square(steepness);
}

// The columns of `footprint` are the two sides of the pixel on the sea, in metres, the shorter one first.
WaveSlopes wave_slopes(vec2 rest_position, mat2 footprint) {
    const float FILTER_WIDTH_PIXELS = 0.7;
    const int LONG_WAVES = WAVES / 2;
    mat2 filter_sides = FILTER_WIDTH_PIXELS * footprint;
    vec2 bent = bend_crests(rest_position);
    WaveSlopes sum = WaveSlopes(vec2(0), 0.0, sea.slope_variance);
    for (int index = 0; index < min(LONG_WAVES, SHOWN_WAVES); index++) {
        add_wave(sum, unpack_wave(sea.waves[index]), bent, filter_sides);
    }

    // A distant pixel is too wide for any of the short waves, whichever way they run.
    float least_phase_step = length(unpack_wave(sea.waves[LONG_WAVES]).wave_vector) * length(filter_sides[0]);
    if (least_phase_step < FADE_END_RADIANS) {
        for (int index = LONG_WAVES; index < SHOWN_WAVES; index++) {
            add_wave(sum, unpack_wave(sea.waves[index]), bent, filter_sides);
        }
    }
    sum.unresolved_variance = max(sum.unresolved_variance, 0.0);
    return sum;
}
