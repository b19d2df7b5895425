//! The `terrain` demo: a mountain landscape in six framebuffer passes.

#![forbid(unsafe_code)]

mod demo;

fn main() -> std::process::ExitCode {
    groundup_common::app::run::<demo::Terrain>()
}
