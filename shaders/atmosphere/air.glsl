// What the air is made of, and how each part scatters light. The twin of demos/atmosphere/src/air.rs.
// In this folder lengths are kilometres, and mu is the cosine of a direction's angle from the vertical.
#include "lib/math.glsl"

layout(std140) uniform Air {
    vec3 rayleigh_scattering;
    float rayleigh_height;
    vec3 mie_scattering;
    float mie_height;
    vec3 mie_extinction;
    float radius;
    vec3 mie_asymmetry;
    float thickness;
    vec3 ozone_absorption;
    float ozone_height;
    vec3 ground_albedo;
    float ozone_half_width;
} air;

// Of molecules, aerosols and ozone, each relative to its peak.
vec3 densities(float altitude) {
    vec2 falling = exp(-max(altitude, 0.0) / vec2(air.rayleigh_height, air.mie_height));
    return vec3(falling, max(1.0 - abs(altitude - air.ozone_height) / air.ozone_half_width, 0.0));
}

// The share of light lost per kilometre. Given densities times lengths, it is the optical depth.
vec3 extinction(vec3 density) {
    return air.rayleigh_scattering * density.x + air.mie_extinction * density.y + air.ozone_absorption * density.z;
}

// The share of light turned aside per kilometre.
vec3 scattering(vec3 density) { return air.rayleigh_scattering * density.x + air.mie_scattering * density.y; }

// Where scattered light goes, per steradian, by the cosine of the angle through which it turns.
float rayleigh_phase(float cosine) { return 3.0 / (16.0 * PI) * (1.0 + cosine * cosine); }

// Henyey and Greenstein's (1941) stand-in for Mie's solution.
vec3 mie_phase(float cosine) {
    vec3 g = air.mie_asymmetry, spread = 1.0 + g * (g - 2.0 * clamp(cosine, -1.0, 1.0));
    return (1.0 - g * g) / (4.0 * PI * spread * sqrt(spread));
}

// The mu of the horizon.
float horizon_mu(float altitude) {
    return -safe_sqrt(altitude * (2.0 * air.radius + altitude)) / (air.radius + altitude);
}

// The share of a sun's disc that is over the horizon.
float risen(float altitude, float mu) {
    const float SUN_RADIUS = 0.0047;
    return smoothstep(-SUN_RADIUS, SUN_RADIUS, mu - horizon_mu(altitude));
}
