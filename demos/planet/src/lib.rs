//! An Earth-sized planet, from orbit to the ground. [`Planet`] is the demo; its `frame` is the place to start reading.

#![forbid(unsafe_code)]

mod climate;
mod clipmap;
mod demo;
mod flags;
mod flight;
mod geography;
mod gullies;
mod lattice;
mod lighting;
mod meadows;
mod octave;
mod place;
mod probe;
mod relief;
mod settings;
mod views;
mod world;
mod world_map;

pub use demo::Planet;
pub use lattice::RADIUS;
pub use place::up_at;
pub use probe::Probe;
pub use world::World;
