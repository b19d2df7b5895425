//! A full-size solar system, from orbit to the ground. [`Planet`] is the demo; `frame` in `renderer.rs` is the place to
//! start reading.

#![forbid(unsafe_code)]

mod barren;
mod body_settings;
mod capture;
mod climate;
mod clipmap;
mod clouds;
mod demo;
mod flags;
mod flight;
mod forest;
mod geography;
mod ground;
mod gullies;
mod lattice;
mod lighting;
mod lights;
mod meadows;
mod nodes;
mod ocean;
mod octave;
mod opening;
mod pilot;
mod place;
mod places;
mod probe;
mod relief;
mod renderer;
mod scene;
mod settings;
mod shadows;
mod space;
mod system;
mod views;
mod voyage;
mod world;
mod world_map;

pub use demo::Planet;
pub use lattice::RADIUS;
pub use ocean::Waves;
pub use place::up_at;
pub use probe::Probe;
pub use world::World;
