//! A planet's air, by five methods. Lengths here are kilometres.
//!
//! To put a sky over a scene of your own, build [`multiscatter::Tables`], bind them to your lighting pass, and call
//! `haze`, `sunlight` and `sky_irradiance` from `shaders/atmosphere/multiscatter.glsl`. The other modules draw the
//! air of a smooth planet into [`Rays`], for comparison.

#![forbid(unsafe_code)]

mod air;
pub mod lookup;
pub mod march;
pub mod multiscatter;
mod optical_lengths;
mod ray;
mod rays;
pub mod reference;
mod sky;
pub mod vertex;

pub use air::Air;
pub use optical_lengths::OpticalLengths;
pub use rays::{Rays, Scene};
pub use sky::{MAX_SUNS, Sky, Sun};
