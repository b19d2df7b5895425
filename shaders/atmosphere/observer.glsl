// The rays of the demo's observer, who stands over the point (0, radius, 0) of a smooth planet.
#include "atmosphere/ray.glsl"
#include "atmosphere/sky.glsl"
#include "lib/view.glsl"

Ray observer_ray(vec3 direction) {
    return ray_from(sky.altitude, length(direction.xz), direction.y, direction.y < horizon_mu(sky.altitude));
}

// The vertical `t` along the ray.
vec3 up_along(Ray ray, vec3 direction, float t) {
    return normalize(vec3(0, air.radius + sky.altitude, 0) + direction * (ray.entry + t));
}
