// The observer and the suns. The twin of demos/atmosphere/src/sky.rs, which defines SUNS, their number, so that
// loops over them unroll, and STARS, whether any can show.

const int MAX_SUNS = 3;

layout(std140) uniform Sky {
    vec4 suns[MAX_SUNS];        // the direction to each, and its angular radius
    vec4 illuminance[MAX_SUNS]; // above the air
    vec3 up;
    float altitude;
    float starlight;
} sky;
