// The observer and the suns. The twin of demos/atmosphere/src/sky.rs.

const int MAX_SUNS = 3;

layout(std140) uniform Sky {
    vec4 suns[MAX_SUNS];        // the direction to each, and its angular radius
    vec4 illuminance[MAX_SUNS]; // above the air
    vec3 up;
    float altitude;
    int sun_count;
} sky;
