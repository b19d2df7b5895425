// Pass 3, second part. The share of the sun that each point sees. The further away the ridge that hides it, the
// wider the band in which it hides only a part.
#include "terrain/map.glsl"

uniform sampler2D heights;
uniform sampler2D sweep;
uniform float sun_radius; // radians

in vec2 uv;
out float lit;

void main() {
    vec2 shadow = textureLod(sweep, uv, 0).rg;
    float clearance = (max(textureLod(heights, uv, 0).r, map.sea_level) - shadow.x) * map.exaggeration;
    // The sweep is coarser than the heights, so its edge is never sharper than a part of one of its texels.
    float penumbra = shadow.y * sun_radius + 0.15 * map.extent.x / textureSize(sweep, 0).x;
    lit = smoothstep(-penumbra, penumbra, clearance);
}
