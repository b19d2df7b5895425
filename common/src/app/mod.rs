//! Runs a [`Demo`]: in a window, or without one for screenshots, recordings, benchmarks and tests.

mod action;
pub mod bare;
mod bench;
mod cli;
mod compat;
mod controls;
mod demo;
mod display;
mod empty_window;
mod event_loop;
mod gl_calls;
mod offscreen;
mod pending;
mod reproduce;
mod resolution;
mod session;
mod subject;
mod viewpoint;
mod window;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use anyhow::Result;

pub use crate::editor::Notice;
pub use crate::frame::{Frame, Input};
pub use action::Action;
pub use cli::UsageError;
#[allow(deprecated)]
pub use compat::Menu;
pub use compat::{Alias, AliasKind};
pub use demo::{Demo, NoFlags, Progress, Task};
pub use offscreen::Offscreen;
pub use viewpoint::{Launch, Viewpoint};

use crate::gl::{Gpu, strictness};
use crate::settings::Form;
use crate::{files, profile};
use cli::Command;
use session::Session;

/// The exit code for a wrong call.
const USAGE_EXIT_CODE: u8 = 2;

/// A demo's whole `main`. The exit code is 0 for success, 2 for a wrong call and 1 for any other failure.
pub fn run<D: Demo>() -> ExitCode {
    let started = Instant::now();
    start_logging(D::NAME);
    strictness::relax();
    let command = Command::<D>::parse(std::env::args_os()).unwrap_or_else(|error| error.exit());
    let outcome = match command.options.trace.clone() {
        Some(path) => with_trace(&path, || carry_out(command, started)),
        None => carry_out(command, started),
    };
    exit_code(D::NAME, outcome)
}

/// Reports a failure under the program's name, and chooses the exit code.
fn exit_code(program: &str, outcome: Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    // With no standard error there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{program}: error: {error:#}");
    if error.is::<UsageError>() { ExitCode::from(USAGE_EXIT_CODE) } else { ExitCode::FAILURE }
}

/// Prints a result on standard output. A reader that has gone, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    match writeln!(std::io::stdout(), "{text}") {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Sends this project's messages, and other crates' errors, to standard error under the demo's name.
fn start_logging(demo: &'static str) {
    let filter = env_logger::Env::default().default_filter_or(format!("error,groundup=info,{demo}=info"));
    env_logger::Builder::from_env(filter)
        .format(move |out, record| match record.level() {
            log::Level::Warn => writeln!(out, "{demo}: warning: {}", record.args()),
            _ => writeln!(out, "{demo}: {}", record.args()),
        })
        .init();
}

/// Runs `job`, and writes a trace of it to `path` even if it fails.
fn with_trace(path: &Path, job: impl FnOnce() -> Result<()>) -> Result<()> {
    files::ensure_folder_of(path)?;
    profile::history().tracing = true;
    profile::record(true);
    let outcome = job();
    profile::end_frame();
    outcome.and(profile::history().write_trace(path))
}

/// Does what the command asks: prints something, renders without a window, or opens one.
fn carry_out<D: Demo>(mut command: Command<D>, started: Instant) -> Result<()> {
    if let Some(text) = D::text(&command.flags) {
        return print(text?.trim_end());
    }
    // A wrong view or setting is reported before anything slow starts.
    let mut setup = command.setup(command.options.quality.unwrap_or_default())?;
    if command.options.list_views {
        return print(&view_list::<D>());
    }
    if command.options.list_settings {
        return print(&setting_list(setup.form()));
    }
    if let Some(listed) = command.options.gl_calls {
        return print(&gl_calls::list(command, listed)?);
    }

    let task = D::task(&command.flags);
    if task.is_none() && !command.options.has_offscreen_job() {
        if let Some(events) = display::connect()? {
            return event_loop::run(events, command);
        }
        command.options.screenshot = Some(picture_in_place_of_window(D::NAME));
    }
    run_offscreen_jobs(command, task, started)
}

/// Chooses a free name for the picture of a program that has found no display, and says so.
fn picture_in_place_of_window(program: &str) -> PathBuf {
    let path = files::unused(program, "png");
    log::info!("there is no display, so the picture goes to {}", path.display());
    path
}

fn run_offscreen_jobs<D: Demo>(command: Command<D>, task: Option<Task<D>>, started: Instant) -> Result<()> {
    let options = command.options.clone();
    let mut offscreen = Offscreen::from_command(command)?;
    if options.list_passes {
        return print(&offscreen.image_names().join("\n"));
    }
    if let Some(frames) = options.bench {
        print(&bench::run(&mut offscreen, frames, started)?.to_string())?;
    }
    if let Some(path) = &options.screenshot {
        offscreen.screenshot(path)?;
    }
    if let (Some(folder), Some(frames)) = (&options.record, options.frames) {
        offscreen.record(folder, frames)?;
    }
    if let Some(task) = task {
        task(&mut offscreen)?;
    }
    check_context_not_lost()
}

/// Fails if this thread has a context, and the GPU has been reset under it. Nothing can be drawn after that.
fn check_context_not_lost() -> Result<()> {
    Gpu::current().map_or(Ok(()), |gpu| gpu.check_not_lost())
}

/// The text of `--list-views`.
fn view_list<D: Demo>() -> String {
    let lines: Vec<_> = D::VIEWS.iter().map(|view| format!("{:<14} {}", view.name, view.about)).collect();
    lines.join("\n")
}

/// The text of `--list-settings`.
fn setting_list(mut form: Form) -> String {
    let mut lines = Vec::new();
    for setting in form.settings() {
        lines.push(format!("{:<28} {} ({})", setting.to_string(), setting.help, setting.accepts()));
    }
    lines.join("\n")
}
