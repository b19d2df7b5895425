//! The `atmosphere` demo: five ways to draw a sky, side by side.

#![forbid(unsafe_code)]

mod demo;

fn main() -> std::process::ExitCode {
    groundup_common::app::run::<demo::Atmosphere>()
}
