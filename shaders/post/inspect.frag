// Shows a texture in the middle of the picture, with its own proportions.
#include "lib/math.glsl"
#include "post/inspect.glsl"

uniform sampler2D range;
uniform vec2 given_range; // unused if its ends are equal
uniform int decodes;      // whether the target will encode to sRGB
uniform float aspect; // of the picture

in vec2 uv;
out vec4 color;

vec3 visible(vec3 value) {
    if (given_range.x != given_range.y) return (value - given_range.x) / (given_range.y - given_range.x);
    vec2 ends = texelFetch(range, ivec2(0), 0).rg;
    switch (look) {
    case LIGHT:
        return pow(max(value, 0.0) / (1.0 + max(value, 0.0)), vec3(1.0 / 2.2));
    case SIGNED:
        return 0.5 + 0.5 * value;
    case RANGE:
        return (value - ends.x) / max(ends.y - ends.x, 1e-30);
    case DISTANCE:
        if (value.r <= 0.0 || ends.y <= 0.0) return vec3(0);
        return vec3(1.0 - 0.9 * saturate(log2(value.r / ends.x) / max(log2(ends.y / ends.x), 1e-6)));
    case GRID:
        return fract(value + 1e-3);
    default:
        return value;
    }
}

void main() {
    vec2 size = vec2(textureSize(inspected, 0).xy);
    float wider = aspect / (size.x / size.y);
    vec2 at = 0.5 + (uv - 0.5) * vec2(max(wider, 1.0), max(1.0 / wider, 1.0));
    vec4 value = sheet(clamp(at, 0.0, 1.0));
    vec3 shown = at == clamp(at, 0.0, 1.0) ? visible(channel < 0 ? value.rgb : vec3(value[channel])) : vec3(0.1);
    color = vec4(decodes == 1 ? pow(max(shown, 0.0), vec3(2.2)) : shown, 1);
}
