//! Perlin noise, and the colour of ground by height and slope (`shaders/terrain/cover.glsl`).

#![forbid(unsafe_code)]

pub mod perlin;
