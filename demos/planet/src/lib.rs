//! An Earth-sized planet, from orbit to the ground. [`Planet`] is the demo; `frame` in `renderer.rs` is the place to start reading.

#![forbid(unsafe_code)]

mod capture;
mod climate;
mod clipmap;
mod demo;
mod flags;
mod flight;
mod geography;
mod ground;
mod gullies;
mod lattice;
mod lighting;
mod meadows;
mod nodes;
mod ocean;
mod octave;
mod place;
mod probe;
mod relief;
mod renderer;
mod scene;
mod settings;
mod shadows;
mod views;
mod world;
mod world_map;

pub use demo::Planet;
pub use lattice::RADIUS;
pub use ocean::Waves;
pub use place::up_at;
pub use probe::Probe;
pub use world::World;
