// What covers the ground: sand, grass, forest, earth, rock or snow, by height, slope and climate.
#include "lib/math.glsl"

struct Site {
    float height;      // metres above the sea
    float slope;       // rise over run
    float temperature; // the year's mean, in degrees Celsius
    float moisture;    // from 0 in a desert to 1 in a rain forest
    float crest;       // from -1 at the bottom of a gully to 1 on a ridge
    vec2 mottle;       // two unrelated noises from about -1 to 1, which fray every border
};

struct Cover {
    vec3 albedo; // under any snow
    float stone; // the share that is bare rock or scree
    float snow;
    float plants;
    vec2 woods;  // the share that is forest, and the share of that which is conifers
};

// Linear albedos.
const vec3 BEACH = vec3(0.4, 0.32, 0.2);
const vec3 PALE_DESERT = vec3(0.46, 0.34, 0.2), RED_DESERT = vec3(0.27, 0.165, 0.095);
const vec3 EARTH = vec3(0.15, 0.105, 0.065);
const vec3 STEPPE = vec3(0.22, 0.175, 0.07), MEADOW = vec3(0.095, 0.135, 0.032), TUNDRA = vec3(0.125, 0.115, 0.055);
const vec3 BROADLEAF = vec3(0.04, 0.078, 0.016), CONIFER = vec3(0.028, 0.052, 0.018);
const vec3 DARK_ROCK = vec3(0.055, 0.053, 0.052), PALE_ROCK = vec3(0.2, 0.178, 0.148);
const vec3 SNOW = vec3(0.78, 0.8, 0.84);

// Air is colder by this many degrees for each metre of height.
const float LAPSE_RATE = 0.0065;

// Each layer is laid over those before it.
Cover ground_cover(Site site) {
    float warmth = site.temperature + 1.6 * site.mottle.x;
    // Water gathers in hollows and runs off ridges.
    float wetness = min(site.moisture, 0.6 + 0.17 * site.moisture) + 0.13 * site.mottle.y - 0.05 * site.crest;
    // Only a rain forest has no clearings.
    wetness += 0.25 * smoothstep(0.8, 0.95, site.moisture);
    float steepness = site.slope + 0.09 * site.mottle.y + 0.04 * site.crest;

    vec3 desert = mix(PALE_DESERT, RED_DESERT, smoothstep(-0.5, 0.9, site.mottle.x + site.slope));
    vec3 albedo = mix(desert, EARTH, max(smoothstep(0.15, 0.45, wetness), 1.0 - smoothstep(-2.0, 9.0, warmth)));

    vec3 turf = mix(STEPPE, MEADOW, smoothstep(0.28, 0.62, wetness));
    turf = mix(TUNDRA, turf, smoothstep(-3.0, 3.0, warmth));
    float plants = smoothstep(0.13, 0.33, wetness) * smoothstep(-7.0, -3.0, warmth);
    albedo = mix(albedo, turf * (1.0 + 0.18 * site.mottle.x), plants);

    float forest = smoothstep(0.62, 0.8, wetness + 0.12 * site.mottle.y + 0.5 * min(site.slope, 0.3));
    forest *= smoothstep(0.0, 2.0, warmth) * smoothstep(3.0, 12.0, site.height);
    float conifers = 1.0 - smoothstep(5.0, 14.0, warmth + 3.0 * site.mottle.x);
    albedo = mix(albedo, mix(BROADLEAF, CONIFER, conifers) * (1.1 + 0.25 * site.mottle.x), forest);

    float beach = 1.0 - smoothstep(1.4, 2.0, site.height + 0.7 * site.mottle.x);
    // Wet sand is darker.
    albedo = mix(albedo, BEACH * mix(0.55, 1.0, smoothstep(0.1, 0.35, site.height)), beach);

    // Roots hold the soil on steeper ground where it is warm; above the plants, frost breaks everything to scree.
    float holds = mix(0.5, 0.95, smoothstep(-4.0, 7.0, warmth) * smoothstep(0.1, 0.5, wetness));
    float stone = max(smoothstep(holds - 0.12, holds + 0.16, steepness), 1.0 - smoothstep(-7.0, -4.0, warmth));
    // Cliffs are dark and banded; the scree under them is pale.
    float band = site.height / 47.0 + 1.2 * site.mottle.x;
    float strata = (sin(band) + sin(2.7 * band)) * smoothstep(0.8, 1.6, site.slope);
    float paleness = 0.8 + 0.25 * site.mottle.x + 0.2 * site.mottle.y + 0.22 * site.crest - 0.3 * min(site.slope, 1.5) + 0.14 * strata;
    vec3 rock = mix(DARK_ROCK, PALE_ROCK, saturate(paleness));
    albedo = mix(albedo, mix(0.75 * desert, rock, smoothstep(0.0, 0.35, site.moisture)), stone);

    // Snow needs rain to come from. It slides off cliffs and lingers in gullies.
    float snow = 1.0 - smoothstep(-7.5, -4.5, warmth + 1.3 * site.crest + 4.0 * site.slope + 1.5 - 6.0 * site.moisture);
    snow *= 1.0 - smoothstep(0.68, 1.22, steepness + 0.3 * site.crest + 0.017 * max(warmth, -25.0));
    plants *= (1.0 - beach) * (1.0 - stone) * (1.0 - snow);
    return Cover(albedo, stone, snow, plants, vec2(forest * plants, conifers));
}
