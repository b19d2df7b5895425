// Lights the G-buffer with the suns and the sky. The deferred demo's library decides at which pixels.
#include "atmosphere/multiscatter.glsl"
#include "deferred/adaptive.glsl"
#include "lib/brdf.glsl"
#include "lib/gbuffer.glsl"
#include "lib/view.glsl"

Guide guide_at(ivec2 pixel) {
    Surface surface = read_surface(pixel);
    return Guide(texelFetch(z_buffer, pixel, 0).r, surface.normal, surface.albedo, round(4.0 * surface.roughness));
}

vec3 shade(ivec2 pixel) {
    Surface surface = read_surface(pixel);
    vec3 position = view_position((pixel + 0.5) / view.size, texelFetch(z_buffer, pixel, 0).r), direction = normalize(position);
    vec3 point = sky.up * (air.radius + sky.altitude) + position / 1000.0, up = normalize(point);
    float altitude = max(length(point) - air.radius, 0.0);
    vec3 light = vec3(0), from_sky = vec3(0), from_ground = vec3(0);
    for (int sun = 0; sun < SUNS; sun++) {
        vec3 to_sun = sky.suns[sun].xyz;
        float mu = dot(up, to_sun);
        vec3 direct = sky.illuminance[sun].rgb * sunlight(altitude, mu);
        vec3 diffuse = sky.illuminance[sun].rgb * sky_irradiance(altitude, mu);
        light += direct * reflected(surface, -direction, to_sun);
        // The sky is brighter on the sun's side.
        from_sky += diffuse * (1.0 + 0.3 * dot(surface.normal, to_sun - up * mu));
        from_ground += (diffuse + direct * max(mu, 0.0)) * mix(surface.albedo, air.ground_albedo, 0.5);
    }
    vec3 ambient = mix(from_ground, from_sky, 0.5 + 0.5 * dot(surface.normal, up));
    light += surface.albedo * surface.openness * ambient / PI;

    // Water mirrors the sky. Near the surface that is the camera's own sky; from higher up its mean will do.
    float grazing = saturate(dot(surface.normal, -direction)), gloss = 1.0 - smoothstep(0.45, 0.9, surface.roughness);
    vec3 mirrored = normalize(reflect(direction, surface.normal) + 0.12 * sky.up);
    vec3 mirrored_sky = mix(haze(mirrored, 1e9).scattered, from_sky / PI, smoothstep(2.0, 9.0, sky.altitude));
    return light + gloss * fresnel(grazing + 0.1 * (1.0 - grazing), 0.02) * mirrored_sky;
}
