//! The engine, on a real OpenGL context.

mod elevation;
mod graph;
mod light;
mod shaders;
