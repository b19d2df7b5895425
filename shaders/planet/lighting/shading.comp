// Adaptive shading. `main` is in deferred/adaptive.glsl, which calls `shade` for some pixels and interpolates the
// others, after Mallett and Yuksel, "Deferred Adaptive Compute Shading" (2018).
#include "deferred/adaptive.glsl"
#include "planet/lighting/shading.glsl"

// What deferred/adaptive.glsl compares to decide whether a pixel may be interpolated from its neighbours.
Guide guide_at(ivec2 pixel) {
    // The G-buffer has no material number, so the roughness stands in for one. All impostors count as one material.
    const float ROUGHNESS_CLASSES = 4.0;
    Surface surface = read_surface(pixel);
    float material = round(ROUGHNESS_CLASSES * max(surface.roughness, -1.0));
    return Guide(texelFetch(z_buffer, pixel, 0).r, surface.normal, surface.albedo, material);
}
