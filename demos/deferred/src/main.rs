//! The `deferred` demo: hundreds of lights, shaded in full or interpolated.

#![forbid(unsafe_code)]

mod demo;

fn main() -> std::process::ExitCode {
    groundup_common::app::run::<demo::Deferred>()
}
