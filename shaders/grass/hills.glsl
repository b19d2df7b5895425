// The demo's ground: endless rolling hills, and the colour of the grass on them.
// The twin of demos/grass/src/demo/hills.rs. x is east, y is up and z is south.
#include "lib/math.glsl"

// Everything repeats after this many metres, so the camera's place always fits a float.
const float PERIOD = 4096.0;
const int WAVES = 7;

layout(std140) uniform Hills {
    vec4 waves[WAVES]; // crests across the period along x and z, height, and phase under the camera
    vec3 foot;         // the camera's place within the period, and its height
} hills;

uniform sampler2D mottle;

// At `level` metres along x and z from the camera: the slope in xy, and the height relative to the camera in z.
vec3 hills_at(vec2 level) {
    vec3 sum = vec3(0, 0, -hills.foot.y);
    for (int index = 0; index < WAVES; index++) {
        vec4 wave = hills.waves[index];
        float angle = TAU * fract(dot(wave.xy, level) / PERIOD + wave.w);
        sum += wave.z * vec3(wave.xy * TAU / PERIOD * cos(angle), sin(angle));
    }
    return sum;
}

vec3 hills_normal(vec3 ground) { return normalize(vec3(-ground.x, 1, -ground.y)); }

// The colour of the grass seen from afar, and how well it grows.
vec4 meadow_at(vec2 level) {
    vec2 place = hills.foot.xz + level;
    vec4 noise = textureLod(mottle, place / 128.0, 0);
    float dry = smoothstep(0.25, 0.8, 0.45 * noise.r + 0.55 * textureLod(mottle, place / 1024.0, 0).g);
    return vec4(mix(vec3(0.055, 0.115, 0.018), vec3(0.18, 0.17, 0.04), dry), mix(0.86, 1.0, noise.b));
}
