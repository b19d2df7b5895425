// What a texel of the visibility buffer holds (Burns and Hunt, 2013): not the look of the ground at a pixel, but only
// which point of which patch is seen there. ground.frag then finds the look, once for each pixel.

struct Visibility {
    int patch_index;
    vec2 uv;      // from 0 to 1 across the patch's block
    float height; // metres above the block's origin
    float morph;  // from 0 for the block itself to 1 for its parent
};

// The index is the whole part of the last channel. The morph is scaled to fit into its fraction.
const float MORPH_SCALE = 0.5;

vec4 pack_visibility(Visibility seen) {
    return vec4(seen.uv, seen.height, seen.patch_index + MORPH_SCALE * clamp(seen.morph, 0.0, 1.0));
}

Visibility unpack_visibility(vec4 texel) {
    return Visibility(int(texel.w), texel.xy, texel.z, fract(texel.w) / MORPH_SCALE);
}
