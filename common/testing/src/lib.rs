//! What the tests of every crate share. A failure here is a panic, and a missing GL context is a failure.

mod aliases;
mod desktop;
mod lab;
mod layers;
mod manual;
mod quoted_calls;
mod stress;
mod sweep;

use std::path::PathBuf;
use std::process::Command;

pub use aliases::assert_aliases_work;
pub use desktop::Desktop;
pub use lab::Lab;
pub use layers::{assert_layers, layer_violations};
pub use manual::{assert_commands_are_accepted, figures, files_in, pages, root};
pub use quoted_calls::assert_quoted_calls_are_printed;
pub use stress::{memory, mutations, random_trials, soak};
pub use sweep::{assert_finite, assert_reproducible, compiled, sweep, validate_shaders};

/// The environment variable, with its value, that keeps a demo as strict about its shaders' inputs as a test is.
pub const STRICT: [(&str, &str); 1] = [("GROUNDUP_STRICT", "1")];

/// The path of one of the real inputs, in the folder that `GROUNDUP_DATA` names.
pub fn data(path: &str) -> String {
    let folder = std::env::var_os("GROUNDUP_DATA").expect("set GROUNDUP_DATA to the folder of real inputs");
    PathBuf::from(folder).join(path).to_string_lossy().into_owned()
}

/// How a program ended.
#[derive(Debug)]
pub struct Outcome {
    /// Its exit code.
    pub code: i32,
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub err: String,
}

/// Runs a command to its end, strictly and without a display.
pub fn run(command: &mut Command) -> Outcome {
    command.envs(STRICT);
    let output = command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().expect("the program starts");
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(!err.contains("panicked"), "{err}");
    Outcome { code: output.status.code().expect("it was not killed"), out, err }
}

/// The peak signal-to-noise ratio in decibels between the colours of two RGBA pictures with values from 0 to 1.
pub fn psnr(a: &[f32], b: &[f32]) -> f64 {
    let errors =
        a.iter().zip(b).enumerate().filter(|(index, _)| index % 4 != 3).map(|(_, (a, b))| f64::from(a - b).powi(2));
    -10.0 * (errors.sum::<f64>() / (a.len() as f64 * 0.75)).log10()
}
