// Lights the G-buffer with the suns and the sky, and looks at it through the air.
#include "atmosphere/multiscatter.glsl"
#include "lib/brdf.glsl"
#include "lib/gbuffer.glsl"
#include "lib/view.glsl"

in vec2 uv;
out vec4 color;

// The light that leaves `surface`, which is `distance` kilometres along `direction`.
vec3 shade(Surface surface, vec3 direction, float distance) {
    vec3 point = sky.up * (air.radius + sky.altitude) + direction * distance, up = normalize(point);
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

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float z = texelFetch(z_buffer, pixel, 0).r;
    vec3 direction = normalize(view_ray(uv));
    float distance = length(view_position(uv, z)) / 1000.0;

    vec3 behind = shade(read_surface(pixel), direction, distance);
    Haze seen = haze(direction, distance);
    // Pictures from orbit have their haze reduced, and we are used to that. So is ours, looking down from high up.
    float steepness = -dot(direction, normalize(sky.up * (air.radius + sky.altitude) + direction * distance));
    seen.scattered *= 1.0 - 0.5 * smoothstep(0.0, 0.5, steepness) * smoothstep(3.0, 60.0, sky.altitude);
    color = vec4(clamp(seen.scattered + seen.transmittance * behind, 0.0, MAX_LIGHT), 1);
}
