// What the G-buffer holds for a pixel.

struct Surface {
    vec3 albedo;
    // The share of the sky's light that reaches it.
    float openness;
    vec3 normal;
    // Perceptual: its square is GGX's alpha.
    float roughness;
    // From 0 for a solid to 1 for a leaf. Leaves also shade each other, so their openness dims the sun too.
    float translucency;
};
