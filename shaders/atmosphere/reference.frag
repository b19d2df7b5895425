// Method 5. A path tracer: it follows light backwards from the pixel through any number of bounces off the air and
// the ground, and reads no table. It leaves out light that comes straight from a sun to the first bounce, which a
// march finds without noise. Each run adds a few paths to the running mean, by blending.
#include "atmosphere/observer.glsl"
#include "lib/random.glsl"

uniform int first_path;
uniform int path_count;

in vec2 uv;
layout(location = 0) out vec4 scattered;
layout(location = 1) out vec4 ground_light;

const int STEPS = 20, SUN_STEPS = 12, MAX_BOUNCES = 32;

// A place where light turns.
struct Event {
    vec3 up;
    float altitude;
    bool on_ground;
    vec3 weight; // what reaches the pixel for each unit of light that leaves here
};

uint path_index, dimension;

// Each decision along a path has a sequence of its own that fills 0 to 1 evenly, from a random start for each pixel.
float random() {
    const uint STRIDES[8] = {0x9e3779b9u, 0x6a09e667u, 0xbb67ae85u, 0xa54ff53au, 0x510e527fu, 0x9b05688cu, 0x1f83d9abu, 0x5be0cd19u};
    uint start = hash_cell(ivec2(gl_FragCoord.xy), dimension), stepped = start + path_index * STRIDES[dimension & 7u];
    return unit(dimension++ < 8u ? stepped : hash(stepped));
}

float mean(vec3 color) { return (color.r + color.g + color.b) / 3.0; }

// A direction at this cosine from `axis`, at a random angle around it.
vec3 turned(vec3 axis, float cosine) {
    vec3 side = normalize(cross(axis, abs(axis.x) < 0.7 ? vec3(1, 0, 0) : vec3(0, 1, 0)));
    float angle = TAU * random();
    return axis * cosine + safe_sqrt(1.0 - cosine * cosine) * (side * cos(angle) + cross(axis, side) * sin(angle));
}

// Picks one of the steps of a ray, or the ground at its end, each in proportion to the light that it would pass on.
// `from` is the ray's start, from the planet's centre.
Event next_event(Ray ray, vec3 from, vec3 direction, vec3 ground_albedo) {
    vec2 ends = roots(ray);
    float choice = random(), total = 0.0, chosen = 0.0, within = random();
    vec3 weight = vec3(0), clear = vec3(1);
    for (int index = 0; index <= STEPS; index++) {
        vec2 step = step_of(ends, index, STEPS);
        vec3 density = densities(altitude_along(ray, step.x)), loss = extinction(density);
        vec3 offer = clear * (index < STEPS ? scattering(density) * effective_length(loss, step.y) : ground_albedo * float(ray.grounded));
        clear *= exp(-loss * step.y);

        // The newcomer wins with its share of the total so far; what is left of `choice` is stretched and used again.
        total += mean(offer);
        float odds = mean(offer) / max(total, 1e-30);
        if (choice < odds) {
            weight = offer / mean(offer);
            chosen = index;
        }
        choice = min(choice < odds ? choice / odds : (choice - odds) / max(1.0 - odds, 1e-9), 0.9999999);
    }
    float t = distance_at(ends, min((chosen + within) / STEPS, 1.0));
    return Event(normalize(from + direction * t), chosen == STEPS ? 0.0 : altitude_along(ray, t), chosen == STEPS, weight * total);
}

// Of the light that leaves an event along -`direction`: the share per steradian that came from `source`.
vec3 spread(Event event, vec3 direction, vec3 source) {
    if (event.on_ground) return vec3(max(dot(event.up, source), 0.0) / PI);
    vec3 density = densities(event.altitude), rayleigh = air.rayleigh_scattering * density.x, mie = air.mie_scattering * density.y;
    float cosine = dot(direction, source);
    return (rayleigh * rayleigh_phase(cosine) + mie * mie_phase(cosine)) / max(rayleigh + mie, 1e-30);
}

// A random direction to go on in, and its probability per steradian.
vec4 bounce(Event event, vec3 direction) {
    vec3 density = densities(event.altitude);
    float mie_share = mean(air.mie_scattering) * density.y / max(mean(scattering(density)), 1e-30), g = air.mie_asymmetry.g;
    float x = random(), even = 2.0 * x - 1.0, forward = (1.0 + g * g - square((1.0 - g * g) / (1.0 + g * even))) / (2.0 * g);
    vec3 axis = event.on_ground ? event.up : direction;
    float cosine = event.on_ground ? sqrt(max(x, 1e-4)) : random() < mie_share ? forward : even;
    return vec4(turned(axis, cosine), event.on_ground ? cosine / PI : mix(1.0 / (4.0 * PI), mie_phase(cosine).g, mie_share));
}

// The light that leaves `event` along -`direction` after at least one more bounce, times the event's weight.
vec3 follow(Event event, vec3 direction) {
    vec3 sum = vec3(0);
    float first_weight = mean(event.weight);
    for (int bounces = 0; bounces < MAX_BOUNCES && mean(event.weight) > 0.0; bounces++) {
        vec4 onward = bounce(event, direction);
        vec3 weight = event.weight * spread(event, direction, onward.xyz) / onward.w;
        direction = onward.xyz;
        Ray ray = ray_from(event.altitude, dot(event.up, direction));
        event = next_event(ray, event.up * (air.radius + event.altitude), direction, air.ground_albedo);
        event.weight *= weight;
        for (int sun = 0; sun < SUNS; sun++) {
            float mu = dot(event.up, sky.suns[sun].xyz);
            vec3 depth = extinction(optical_lengths(ray_to_space(event.altitude, mu), SUN_STEPS));
            vec3 reaching = sky.illuminance[sun].rgb * exp(-depth) * risen(event.altitude, mu);
            sum += event.weight * spread(event, direction, sky.suns[sun].xyz) * reaching;
        }
        // Russian roulette: a faint path usually ends, and counts for more when it does not.
        float survival = min(mean(event.weight) / (0.3 * first_weight), 1.0);
        event.weight = random() < survival ? event.weight / survival : vec3(0);
    }
    return sum;
}

void main() {
    vec3 direction = normalize(view_ray(uv)), air_sum = vec3(0), ground_sum = vec3(0);
    Ray ray = observer_ray(direction);
    vec3 start = up_along(ray, direction, 0.0) * (air.radius + ray.altitude);
    for (int path = 0; path < path_count; path++) {
        path_index = uint(first_path + path);
        dimension = 0u;
        // The ground that the pixel sees has a colour of its own, so it gets a path of its own.
        Event event = next_event(ray, start, direction, vec3(0));
        for (int end = 0; end <= int(ray.grounded); end++) {
            vec3 light = follow(event, direction);
            if (end == 0) air_sum += light; else ground_sum += light;
            event = Event(up_along(ray, direction, ray.span), 0.0, true, vec3(PI));
            dimension = 0u;
        }
    }
    float paths = float(first_path + path_count);
    scattered = vec4(air_sum, path_count) / paths;
    ground_light = vec4(ground_sum, path_count) / paths;
}
