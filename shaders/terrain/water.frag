// Pass 4. Water: darker with depth, and mirroring the sky and the mountains in its moving ripples.
#include "lib/brdf.glsl"
#include "terrain/ground.glsl"
#include "terrain/perlin.glsl"

in vec2 uv;
out vec4 color;

const vec3 DEEP = vec3(0.004, 0.025, 0.04), SHALLOW = vec3(0.025, 0.09, 0.085);
const int MIRROR_STEPS = 20;

// Walks up a mirrored ray in growing steps until it is under the ground.
vec3 mirrored(vec3 point, vec3 direction) {
    float last_gap = 1e-3, last = 0.0, hit = 0.0;
    for (int index = 1; index <= MIRROR_STEPS && hit == 0.0; index++) {
        float way = 0.6 * map.extent.x * pow(float(index) / MIRROR_STEPS, 2.5);
        vec3 at = point + direction * way;
        float gap = at.y - textureLod(heights, uv_of(at), 0).r * map.exaggeration;
        if (gap < 0.0 && is_on_map(uv_of(at))) hit = mix(last, way, last_gap / (last_gap - gap));
        last_gap = max(gap, 1e-3);
        last = way;
    }
    vec2 there = uv_of(point + direction * hit);
    vec3 ground = ground_color(there, textureLod(normals, there, 0), vec4(0), -direction);
    return hit > 0.0 ? mix(ground, haze_color(direction), 0.15 * hit / map.extent.x) : sky_color(direction);
}

void main() {
    vec3 point = point_at(uv, map.sea_level), to_eye = normalize(eye - point);
    // The shimmer is a slice through 3D noise that moves with time.
    vec3 at = vec3(point.xz / map.extent.x * vec2(900, 1600), daylight.time);
    vec2 ripple = perlin(ivec3(floor(at)), fract(at), 0u).gradient.xy;
    vec3 normal = normalize(vec3(0.006 * ripple.x, 1, 0.006 * ripple.y));

    float depth = map.sea_level - textureLod(heights, uv, 0).r, lit = textureLod(shadows, uv, 0).r;
    vec3 body = phong(mix(DEEP, SHALLOW, exp(-max(depth, 0.0) / 22.0)), 0.0, 1.0, normal, to_eye, lit);
    vec3 direction = reflect(-to_eye, normal);
    direction.y = abs(direction.y);
    vec3 light = mix(body, mirrored(point, direction), fresnel(dot(normal, to_eye), 0.06));
    light += phong(vec3(0), 1.5, 1500.0, normalize(normal * vec3(8, 1, 8)), to_eye, lit);
    float opacity = smoothstep(0.0, 1.0, depth);
    color = vec4(light * opacity, opacity);
}
