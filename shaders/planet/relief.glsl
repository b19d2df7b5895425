// The height of the ground: geography, plus massifs, gullies and bumps that average to zero.
// The twin of demos/planet/src/relief.rs. Change both, or the camera will stand on other ground than is drawn.
#include "planet/geography.glsl"
#include "planet/gullies.glsl"

struct Relief {
    float height; // metres above the sea
    float crest;  // from -1 at the bottom of a gully to 1 on a ridge
    float mottle; // a noise for the colours, which comes free with the bumps
};

// Massifs between a net of valleys, one unit high.
Hillside massifs(ivec3 point, vec3 up, float spacing, uint seed) {
    Hillside hill = Hillside(0.0, vec3(0), 0.0, 0.0);
    float strength = 1.5;
    for (int scale = 15; scale >= 14; scale--) {
        Noise noise = octave(point, scale, seed);
        float rise = soft_abs(noise.value, 0.05), shown = strength * resolved(scale - 1, spacing);
        hill.height += shown * (rise - 0.26);
        hill.gradient += shown * noise.value / rise * noise.gradient / exp2(float(scale));
        strength *= 0.55;
    }
    hill.gradient -= up * dot(up, hill.gradient);
    hill.crest = clamp(2.5 * hill.height, -1.0, 1.0);
    hill.flank = smoothstep(0.0, 5e-5, length(hill.gradient));
    return hill;
}

Relief relief_at(Geography geography, ivec3 point, vec3 up, float spacing, float detail, uint seed) {
    // Valleys wind.
    ivec3 winding = moved(point, 520.0 * octave(point, 13, seed + 7u).gradient.yzx);
    Hillside hill = massifs(winding, up, spacing, seed + 8u);
    // Valley floors are filled with what has come down from above.
    float depth = 0.19 * mix(0.25, 1.0, smoothstep(-0.5, 0.1, hill.height));
    float crest = 0.0;
    for (int scale = 13; scale >= 6 && resolved(scale, spacing) > 0.0; scale--) {
        float shown = resolved(scale, spacing);
        hill = carve(hill, locate(point, scale, seed + 9u), up, exp2(float(scale)), depth * shown);
        crest = mix(crest, hill.crest, 0.4 * shown);
        depth *= 0.5;
    }

    // Bumps are about equally steep at every size: gentle on plains, broken on high ridges.
    float ruggedness = geography.relief * smoothstep(-0.4, 0.5, hill.height);
    float steepness = 0.03 + min(ruggedness, 1500.0) * 6e-5;
    float bumps = 0.0, mottle = 0.0;
    for (int scale = 11; scale >= 0 && resolved(scale, spacing) > 0.0; scale--) {
        float size = exp2(float(scale));
        float noise = resolved(scale, spacing) * octave(point, scale, seed + 10u).value;
        bumps += noise * steepness * size / (1.0 + size / 600.0);
        mottle += noise * (0.25 + 0.035 * scale);
    }
    return Relief(geography.height + detail * (geography.relief * hill.height + bumps), crest, mottle);
}
