// A straight path through the air, and where to put samples along it. The twin of demos/atmosphere/src/ray.rs.
#include "atmosphere/air.glsl"

struct Ray {
    float entry;    // from the observer to where the path starts: 0 unless the observer is in space
    float altitude; // at the start
    float mu;       // at the start
    float span;     // from the start to the ground or to space
    bool grounded;
};

// Written so that no two planet-sized numbers are subtracted, which would leave half-metre steps.
float altitude_along(Ray ray, float t) {
    float excess = ray.altitude * (2.0 * air.radius + ray.altitude) + t * (t + 2.0 * (air.radius + ray.altitude) * ray.mu);
    return max(excess / (safe_sqrt(square(air.radius) + excess) + air.radius), 0.0);
}

// The path from `altitude` in a direction with this sine and cosine from the vertical. The caller says whether it
// ends on the ground, so that rounding at the horizon cannot make two pieces of code disagree.
Ray ray_from(float altitude, float sine, float mu, bool grounded) {
    float radius = air.radius + altitude, top = air.radius + air.thickness, entry = 0.0;
    if (altitude > air.thickness) {
        float half_chord = mu < 0.0 ? safe_sqrt(square(top) - square(radius * sine)) : 0.0;
        entry = -radius * mu - half_chord;
        mu = -half_chord / top;
        altitude = air.thickness;
        radius = top;
    }
    float along = radius * mu, above = altitude * (2.0 * air.radius + altitude);
    float to_ground = above / max(safe_sqrt(along * along - above) - along, 1e-9);
    float to_space = safe_sqrt(along * along + (air.thickness - altitude) * (top + radius)) - along;
    return Ray(entry, altitude, mu, grounded ? to_ground : to_space, grounded);
}

Ray ray_from(float altitude, float mu) { return ray_from(altitude, safe_sqrt(1.0 - mu * mu), mu, mu < horizon_mu(altitude)); }

// A path that the ground does not stop, as towards a sun; one under the horizon grazes it.
Ray ray_to_space(float altitude, float mu) {
    mu = max(mu, horizon_mu(altitude));
    return ray_from(altitude, safe_sqrt(1.0 - mu * mu), mu, false);
}

// Most of the air on a path is near its lowest point, so samples are spaced as squares on either side of that.
// These are the square roots of the distances back to the start and on to the end.
vec2 roots(Ray ray) {
    float lowest = clamp(-(air.radius + ray.altitude) * ray.mu, 0.0, ray.span);
    return sqrt(vec2(lowest, max(ray.span - lowest, 0.0)));
}

// The distance at `progress`, which runs from 0 to 1.
float distance_at(vec2 roots, float progress) {
    float x = mix(-roots.x, roots.y, progress);
    return roots.x * roots.x + x * abs(x);
}

// The inverse of distance_at.
float progress_at(vec2 roots, float distance) {
    float beyond = distance - roots.x * roots.x;
    return saturate((roots.x + sign(beyond) * sqrt(abs(beyond))) / max(roots.x + roots.y, 1e-9));
}

// The middle and the length of step `index` out of `steps`.
vec2 step_of(vec2 roots, int index, int steps) {
    float start = distance_at(roots, float(index) / steps), end = distance_at(roots, float(index + 1) / steps);
    return vec2(distance_at(roots, (index + 0.5) / steps), end - start);
}

// The three densities, each integrated along the path.
vec3 optical_lengths(Ray ray, int steps) {
    vec2 ends = roots(ray);
    vec3 sum = vec3(0);
    for (int index = 0; index < steps; index++) {
        vec2 step = step_of(ends, index, steps);
        sum += step.y * densities(altitude_along(ray, step.x));
    }
    return sum;
}

// Of a step with this extinction and length: the length of clear air that would send as much light to its near end.
vec3 effective_length(vec3 extinction, float length) {
    vec3 depth = extinction * length;
    return length * mix((1.0 - exp(-depth)) / max(depth, 1e-3), 1.0 - 0.5 * depth, lessThan(depth, vec3(1e-3)));
}
