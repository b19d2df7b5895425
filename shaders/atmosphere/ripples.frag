// A tile of sea surface, as a sum of waves that each fit it a whole number of times: its slope, and its height.
#include "lib/math.glsl"
#include "lib/random.glsl"

in vec2 uv;
out vec4 ripple;

const int WAVES = 96;

void main() {
    ripple = vec4(0);
    for (int wave = 0; wave < WAVES; wave++) {
        vec4 random = unit4(hash(uint(wave) + 1u));
        float heading = 0.4 + 2.4 * (random.x - 0.5), count = 4.0 * pow(40.0, (wave + random.y) / WAVES);
        vec2 direction = vec2(cos(heading), sin(heading));
        float phase = TAU * fract(dot(round(count * direction), uv) + random.z);
        ripple.xyz += vec3(0.013 * direction * cos(phase), 0.02 * sin(phase));
    }
}
