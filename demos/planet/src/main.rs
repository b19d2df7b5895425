//! The `planet` binary.

#![forbid(unsafe_code)]

fn main() -> std::process::ExitCode {
    groundup_common::app::run::<groundup_planet::Planet>()
}
