//! The terrain library, on a real OpenGL context.

mod noise;
mod window;
