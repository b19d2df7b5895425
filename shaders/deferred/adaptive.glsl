// Shades some pixels and interpolates the rest, after Mallett and Yuksel, "Deferred Adaptive Compute Shading" (2018).
// The twin of demos/deferred/src/adaptive.rs. A compute shader includes this file and defines the two functions below.
#include "lib/math.glsl"

// What the G-buffer says about a pixel without lighting it.
struct Guide {
    float z;       // from the depth buffer; 0 where there is nothing to shade
    vec3 normal;
    vec3 albedo;
    float material;
};

Guide guide_at(ivec2 pixel);
vec3 shade(ivec2 pixel);

layout(local_size_x = 16, local_size_y = 8) in;
const int THREADS = 16 * 8;

layout(rgba16f) uniform image2D light; // alpha is 1 if the pixel was shaded, and 0 if it was interpolated
uniform ivec4 area;                    // the pixels from xy up to, but not including, zw

bool is_inside(ivec2 pixel) { return all(greaterThanEqual(pixel, area.xy)) && all(lessThan(pixel, area.zw)); }

void shade_and_store(ivec2 pixel) { imageStore(light, pixel, vec4(clamp(shade(pixel), 0.0, MAX_LIGHT), 1)); }

#if STRIDE == 1

// Every pixel.
void main() {
    ivec2 pixel = area.xy + ivec2(gl_GlobalInvocationID.xy);
    if (is_inside(pixel) && guide_at(pixel).z > 0.0) shade_and_store(pixel);
}

#else

// One thread looks after one tile of 4x4 pixels.
uniform uint mask;        // the pixels that this pass fills: bit x + 4 y
uniform ivec2 parents[4]; // in opposite pairs
uniform float threshold;
uniform float exposure;   // the factor on the light before it is shown, more or less

layout(std430) buffer Tally { uint tally[]; }; // the pixels shaded, and the pixels covered

// Beyond these, a pixel is not on the same surface as its parents.
const float MAX_DEPTH_KINK = 0.01, MAX_NORMAL_KINK = 0.0006, MAX_ALBEDO_RATIO = 1.35;

// About what the screen will show, since that is where an error is seen.
vec3 perceived(vec3 color) { return sqrt(color * exposure / (color * exposure + 0.6)); }

// Stores the mean of the pixel's parents if they agree, and returns whether they do.
bool interpolate(ivec2 pixel, Guide own) {
    vec3 sum = vec3(0), seen = vec3(0), seen_squares = vec3(0);
    Guide around = Guide(0.0, vec3(0), vec3(0), 0.0);
    bool is_alike = true;
    for (int index = 0; index < 4; index++) {
        ivec2 parent = clamp(pixel + parents[index], area.xy, area.zw - 1);
        vec3 color = imageLoad(light, parent).rgb, shown = perceived(color);
        sum += color;
        seen += shown;
        seen_squares += shown * shown;
#if SURFACE_TESTS
        Guide guide = guide_at(parent);
        around = Guide(around.z + guide.z, around.normal + guide.normal, around.albedo + guide.albedo, 0.0);
        is_alike = is_alike && guide.material == own.material && guide.z > 0.0;
#endif
    }
    vec3 variance = max(seen_squares / 4.0 - seen * seen / 16.0, 0.0), mean = sum / 4.0;
    // At the border some parents are missing.
    ivec2 reach = ivec2(max(abs(parents[0].x), abs(parents[0].y)));
    is_alike = is_alike && is_inside(pixel - reach) && is_inside(pixel + reach);
#if SURFACE_TESTS
    // On a plane, z is linear in the picture, so it is the mean of opposite parents. Any other z is an edge.
    vec3 kink = own.normal - around.normal / 4.0, ratio = (own.albedo + 0.01) / (around.albedo / 4.0 + 0.01);
    is_alike = is_alike && abs(around.z / 4.0 - own.z) < MAX_DEPTH_KINK * own.z && dot(kink, kink) < MAX_NORMAL_KINK;
    is_alike = is_alike && all(lessThan(max(ratio, 1.0 / ratio), vec3(MAX_ALBEDO_RATIO)));
    // Lesser differences in albedo are texture, which the pixel keeps: only the light on it is interpolated.
    mean *= ratio;
#endif
    bool agree = is_alike && (variance.r + variance.g + variance.b) / 3.0 < threshold;
    if (agree) imageStore(light, pixel, vec4(min(mean, MAX_LIGHT), 0));
    return agree;
}

// The pixels of this group that need shading, as x + 65536 y.
shared uint queue[8 * THREADS];
shared uint queued, covered;

void main() {
    if (gl_LocalInvocationIndex == 0) queued = covered = 0u;
    barrier();

    // First decide. Deciding is cheap, so it matters little that threads go different ways.
    ivec2 corner = area.xy + 4 * ivec2(gl_GlobalInvocationID.xy);
    uint needy = 0u, own_covered = 0u;
    for (uint left = mask; left != 0u; left &= left - 1u) {
        int bit = findLSB(left);
        ivec2 pixel = corner + ivec2(bit & 3, bit >> 2);
        Guide own = guide_at(min(pixel, area.zw - 1));
        if (!is_inside(pixel) || own.z == 0.0) continue;
        own_covered++;
        if (HAS_PARENTS == 0 || !interpolate(pixel, own)) needy |= 1u << bit;
    }
    atomicAdd(covered, own_covered);
    uint place = atomicAdd(queued, uint(bitCount(needy)));

    // A GPU runs threads in lockstep bundles, so a thread that shades its own pixel keeps its neighbours waiting.
    // Packed, the pixels go into a queue, and are dealt out again to consecutive threads.
    for (; needy != 0u; needy &= needy - 1u) {
        ivec2 pixel = corner + ivec2(findLSB(needy) & 3, findLSB(needy) >> 2);
#if PACKED
        queue[place++] = uint(pixel.x) | uint(pixel.y) << 16;
#else
        shade_and_store(pixel);
#endif
    }
    barrier();
#if PACKED
    for (uint index = gl_LocalInvocationIndex; index < queued; index += THREADS) {
        shade_and_store(ivec2(queue[index] & 0xffffu, queue[index] >> 16));
    }
#endif
    if (gl_LocalInvocationIndex == 0) {
        atomicAdd(tally[0], queued);
        atomicAdd(tally[1], covered);
    }
}

#endif
