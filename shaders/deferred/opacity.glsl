// Surfaces that can be seen through. A G-buffer holds one surface for each pixel, so a fragment is kept whole or not
// at all. demos/deferred/src/opacity.rs defines ALPHA_MASK or ALPHA_BLEND; with neither, the cutoff is a half.
#include "lib/random.glsl"
#include "lib/view.glsl"

uniform float alpha_cutoff;
uniform uint layer; // differs from part to part

// A number from 0 up to 1, evenly distributed. To keep the fragments whose alpha is above it covers that share of the
// pixels, as in Enderton and others, "Stochastic Transparency" (2010). Each triangle draws its own numbers, or the
// nearest of several layers would take just the pixels at which the others show.
float dither_threshold() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    uint seed = hash(hash(layer) + uint(gl_PrimitiveID));
    // Stratified sampling is less grainy: the pixels of a 2x2 block each take another quarter of the range.
    const uint BAYER_ORDER[4] = {0u, 2u, 3u, 1u};
    uint first_quarter = hash_cell(pixel / 2, seed);
    uint quarter = (first_quarter + BAYER_ORDER[(pixel.x & 1) + 2 * (pixel.y & 1)]) % 4u;
    float in_space = (float(quarter) + unit(hash_cell(pixel, ~seed))) / 4.0;
    // Anti-aliasing's jitter steps evenly across a pixel, so it takes each threshold evenly through the range.
    return fract(in_space + view.jitter.x);
}

// Whether a fragment of this alpha is left out.
bool is_hole(float alpha) {
#if defined(ALPHA_BLEND)
    return alpha < 1.0 && alpha <= dither_threshold();
#elif defined(ALPHA_MASK)
    return alpha < alpha_cutoff;
#else
    return alpha < 0.5;
#endif
}
