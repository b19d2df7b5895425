//! The engine, on a real OpenGL context.

mod course;
mod elevation;
mod elevation_samples;
mod example_shaders;
mod fuzz;
mod georeference;
mod graph;
mod layers;
mod light;
mod recorded_calls;
mod shader_compat;
mod shader_style;
mod shaders;
