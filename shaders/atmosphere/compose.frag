// Puts a method's air in front of the ground, the sea, the suns and the stars. This is the same for every method.
#include "atmosphere/observer.glsl"
#include "atmosphere/space.glsl"
#include "atmosphere/surface.glsl"
#include "lib/brdf.glsl"

uniform sampler2D scattered;
uniform sampler2D transmittance;
uniform sampler2D ground_light;
uniform sampler2D surface_map;
uniform sampler2D ripples;
uniform vec4 sea_level_suns[MAX_SUNS]; // the suns' illuminance under the observer
uniform vec2 drift;                    // of the ripples, in tiles

in vec2 uv;
out vec4 color;

const float RIPPLE_TILE = 0.19; // kilometres

// What the sea mirrors: the suns' glitter, and the sky as it stands in this same picture.
vec3 sea_gloss(vec3 direction, vec3 up, vec2 slope, float footprint, vec3 irradiance) {
    // Ripples too small to see roughen the surface instead.
    float roughness = mix(0.24, 0.4, smoothstep(-13.0, -6.0, log2(footprint)));
    // At a grazing angle, only the ripples that face us are in sight.
    vec3 normal = normalize(up - vec3(slope.x, 0, slope.y) - 0.1 * direction * square(1.0 + dot(direction, up)));
    vec3 mirrored = reflect(direction, normal);
    mirrored.y = abs(mirrored.y) + 0.01;
    vec4 clip = view.to_clip * vec4(mirrored, 0);
    vec3 mirrored_sky = textureLod(scattered, 0.5 + 0.5 * clip.xy / max(clip.w, 0.05), 0).rgb;
    // That sky is the observer's, so it serves only near the surface and with the horizon in the picture.
    float nearby = (1.0 - smoothstep(0.5, 6.0, sky.altitude)) * smoothstep(-0.45, -0.2, normalize(view.forward).y);
    vec3 sum = fresnel(dot(normal, -direction), 0.02) * mix(irradiance * 0.15 / PI, mirrored_sky, nearby);
    for (int sun = 0; sun < SUNS; sun++) {
        vec3 to_sun = sky.suns[sun].xyz, from_above = irradiance * saturate(4.0 * dot(up, to_sun)) / SUNS;
        vec3 light = mix(sea_level_suns[sun].rgb, from_above, smoothstep(10.0, 200.0, sky.altitude));
        sum += light * reflected(Surface(vec3(0), 1.0, normal, roughness, 0.0), -direction, to_sun);
    }
    return sum;
}

#if GROUND
vec3 light_from(vec3 direction, vec3 air_light, vec3 clear) {
    Ray ray = ray_from(sky.altitude, length(direction.xz), direction.y, true);
    vec3 up = up_along(ray, direction, ray.span), irradiance = texelFetch(ground_light, ivec2(gl_FragCoord.xy), 0).rgb;
    vec4 surface = textureLod(surface_map, map_uv(up), 0);
    float distance = ray.entry + ray.span;
    float footprint = distance * view.pixel_angle * inversesqrt(max(-dot(up, direction), 1e-4));
    float level = log2(footprint / RIPPLE_TILE * textureSize(ripples, 0).x);
    vec3 ripple = textureLod(ripples, direction.xz * distance / RIPPLE_TILE + drift, level).xyz;
    vec3 ground = surface.rgb * surface.rgb * (1.0 + ripple.z) * irradiance / PI;
    ground += surface.a * sea_gloss(direction, up, ripple.xy, footprint, irradiance);

    // The last pixel of ground is partly sky, which the next pixel up has. From space, the air hides that edge.
    float covered = (horizon_mu(sky.altitude) - direction.y) / (view.pixel_angle * max(length(direction.xz), 1e-3));
    vec2 above = gl_FragCoord.xy + 1.5 * safe_normalize(vec3(view.right.y / view.aspect, view.up.y, 0)).xy;
    vec3 sky_above = texelFetch(scattered, ivec2(clamp(above, vec2(0), view.size - 1.0)), 0).rgb;
    return mix(sky_above, air_light + clear * ground, saturate(covered + smoothstep(10.0, 100.0, sky.altitude)));
}
#else
vec3 light_from(vec3 direction, vec3 air_light, vec3 clear) {
    return air_light + clear * (sun_discs(direction, view.pixel_angle) + stars(direction, view.pixel_angle));
}
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 light = light_from(normalize(view_ray(uv)), texelFetch(scattered, pixel, 0).rgb, texelFetch(transmittance, pixel, 0).rgb);
    color = vec4(clamp(light, 0.0, MAX_LIGHT), 1);
}
