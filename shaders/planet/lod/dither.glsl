// Dithering by the R2 sequence of Roberts, "The Unreasonable Effectiveness of Quasirandom Sequences" (2018).

// A number from 0 to 1 that is evenly spread over any few pixels. `shift` should differ in each frame.
float r2_dither(vec2 pixel, float shift) {
    const vec2 R2_STEPS = vec2(0.7549, 0.5698);
    return fract(dot(pixel, R2_STEPS) + shift);
}
