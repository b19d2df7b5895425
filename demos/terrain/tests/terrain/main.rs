//! The terrain library, on a real OpenGL context.

mod editor;
mod noise;
mod window;
