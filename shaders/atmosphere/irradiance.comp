// The light that the whole sky sheds on level ground, by altitude and the sun's height.
#include "atmosphere/tables.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba16f) writeonly uniform image2D table;

const int RINGS = 8, SPOKES = 12, STEPS = 12;

void main() {
    vec2 point = daylight_at(vec2(gl_GlobalInvocationID.xy) / vec2(imageSize(table) - 1));
    float altitude = point.x, sun_mu = point.y;
    vec3 sum = vec3(0);
    for (int direction = 0; direction < RINGS * SPOKES; direction++) {
        float elevation = 0.5 * PI * (direction / SPOKES + 0.5) / RINGS, mu = sin(elevation);
        float around = cos(PI * (direction % SPOKES + 0.5) / SPOKES);
        float cosine = mu * sun_mu + around * cos(elevation) * safe_sqrt(1.0 - sun_mu * sun_mu);
        March march = start_march(ray_to_space(altitude, mu), altitude, sun_mu, cosine);
        advance(march, 0, STEPS, STEPS);
        sum += march.scattered * mu * cos(elevation) * PI * PI / (RINGS * SPOKES);
    }
    imageStore(table, ivec2(gl_GlobalInvocationID.xy), vec4(to_stored(sum), 1));
}
