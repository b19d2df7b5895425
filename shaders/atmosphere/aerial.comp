// Fills the table that multiscatter.glsl reads: one thread marches one ray for one sun, and stores every slice.
#include "atmosphere/multiscatter.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(rgba16f) writeonly uniform image3D aerial;
layout(rgba16f) writeonly uniform image2D extinctions;
uniform int steps_per_slice;

void main() {
    ivec3 thread = ivec3(gl_GlobalInvocationID), size = imageSize(aerial);
    float from_down = angle_of(thread.y + 0.5, size.y), sine = sin(from_down), mu = -cos(from_down);
    Ray ray = ray_from(sky.altitude, sine, mu, 2 * thread.y < size.y);

    float sun_mu = dot(sky.suns[thread.z].xyz, sky.up), around = 1.0 - 2.0 * square(float(thread.x) / (size.x - 1));
    March march = start_march(ray, sky.altitude, sun_mu, mu * sun_mu + around * sine * safe_sqrt(1.0 - sun_mu * sun_mu));
    for (int slice = 0; slice < SLICES; slice++) {
        // Slice 0 has no length to divide by, so it takes one step of a metre, which is then forgotten.
        float span = slice == 0 ? 1e-3 : max(distance_at(roots(ray), float(slice) / (SLICES - 1)), 1e-9);
        march.ray.span = slice == 0 ? span : ray.span;
        ivec3 steps = slice == 0 ? ivec3(0, 1, 1) : ivec3(slice - 1, slice, SLICES - 1) * steps_per_slice;
        advance(march, steps.x, steps.y, steps.z);
        imageStore(aerial, ivec3(thread.xy, thread.z * SLICES + slice), vec4(sqrt(max(march.scattered, 0.0) / span), 1));
        if (thread.xz == ivec2(0)) imageStore(extinctions, ivec2(slice, thread.y), vec4(march.depth / span, 1));
        if (slice == 0) march.scattered = march.depth = vec3(0);
    }
}
