// Lights the G-buffer with the sun and the sky, and looks at it through a simple haze.
#include "lib/brdf.glsl"
#include "lib/gbuffer.glsl"
#include "lib/view.glsl"

uniform vec3 to_sun;
uniform vec3 from_centre; // the camera, in planet radii

in vec2 uv;
out vec4 color;

const vec3 SUN = vec3(5.0, 4.8, 4.5);
const vec3 ZENITH_DEPTH = vec3(0.05, 0.11, 0.26);
const float SCALE_HEIGHT = 8.0 / 6371.0, RADIUS = 6371e3;

// Air along a ray from `from` to space, in units of what lies straight above the sea.
float air_mass(vec3 from, vec3 direction) {
    float radius = length(from), cosine = dot(from, direction) / radius;
    float grazing = sqrt(0.5 * PI / SCALE_HEIGHT);
    float rising = exp(min((1.0 - radius) / SCALE_HEIGHT, 9.0)) * grazing / (1.0 + (grazing - 1.0) * abs(cosine));
    float lowest = radius * safe_sqrt(1.0 - cosine * cosine);
    return cosine > 0.0 ? rising : 2.0 * grazing * exp(min((1.0 - lowest) / SCALE_HEIGHT, 9.0)) - rising;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float z = texelFetch(z_buffer, pixel, 0).r;
    vec3 direction = normalize(view_ray(uv));
    vec3 point = from_centre + (z > 0.0 ? view_position(uv, z) / RADIUS : direction * max(-dot(from_centre, direction), 0.0));
    vec3 up = normalize(point);
    float distance = length(point - from_centre);
    float mass = z > 0.0 ? min(abs(air_mass(point, -direction) - air_mass(from_centre, -direction)), distance / SCALE_HEIGHT) : air_mass(from_centre, direction);
    float day = smoothstep(-0.1, 0.25, dot(up, to_sun));
    vec3 clear = exp(-ZENITH_DEPTH * mass);

    Surface surface = read_surface(pixel);
    vec3 sky = day * vec3(0.1, 0.16, 0.28) * (0.5 + 0.5 * dot(surface.normal, up));
    vec3 lit = SUN * smoothstep(-0.02, 0.05, dot(up, to_sun)) * reflected(surface, -direction, to_sun) + surface.albedo * sky;
    color = vec4((z > 0.0 ? lit * clear : vec3(0)) + day * vec3(0.55, 0.62, 0.72) * (1.0 - clear), 1);
}
