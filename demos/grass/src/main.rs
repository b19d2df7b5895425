//! The `grass` demo: an endless field in the wind, built up in twelve steps.

#![forbid(unsafe_code)]

mod demo;

fn main() -> std::process::ExitCode {
    groundup_common::app::run::<demo::Grass>()
}
