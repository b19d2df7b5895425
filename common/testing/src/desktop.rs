//! A demo in a real window, on an X server and a window manager of its own, driven with xdotool.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use groundup_common::math::Size;
use tempfile::TempDir;

/// How long to wait for anything before the test fails.
const PATIENCE: Duration = Duration::from_secs(60);
/// How long a drag may take to have its effect. Repeating it sooner could hit whatever has taken its target's place.
const DRAG_PATIENCE: Duration = Duration::from_secs(6);
const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// Stops a process when a test ends, however it ends.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        // Asked, not killed, so that Xvfb removes its socket.
        if self.0.try_wait().is_ok_and(|status| status.is_none()) {
            let _ = Command::new("sh").args(["-c", "kill \"$0\"", &self.0.id().to_string()]).status();
            let _ = self.0.wait();
        }
    }
}

/// A running demo.
pub struct Desktop {
    /// The demo first, the server last.
    processes: Vec<Process>,
    display: String,
    folder: TempDir,
    screenshots: u32,
}

impl Desktop {
    /// The size of the screen.
    pub const SCREEN: Size = [800, 600];

    /// Starts `program` in an empty folder, and waits until its window has the focus.
    pub fn launch(program: &str, arguments: &[&str]) -> Self {
        Self::launch_with(program, arguments, &[])
    }

    /// The same with more variables in its environment.
    pub fn launch_with(program: &str, arguments: &[&str], variables: &[(&str, &str)]) -> Self {
        let screen = format!("{}x{}x24", Self::SCREEN[0], Self::SCREEN[1]);
        let options = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", &screen];
        let mut server =
            Process(Command::new("Xvfb").args(options).stdout(Stdio::piped()).spawn().expect("Xvfb is installed"));
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let display = format!(":{}", number.trim());
        let folder = TempDir::new().unwrap();
        let mut desktop = Self { processes: vec![server], display, folder, screenshots: 0 };

        let ready = desktop.folder.path().join("ready");
        let signal = format!("touch '{}'", ready.display());
        let manager =
            desktop.command("openbox").args(["--startup", &signal]).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
        desktop.processes.insert(0, Process(manager.expect("openbox is installed")));
        desktop.wait_until("the window manager", |_| ready.exists());
        let log = File::create(desktop.folder.path().join("log")).unwrap();
        let demo = desktop
            .command(program)
            .args(arguments)
            .envs(variables.iter().copied())
            .env("RUST_LOG", "info,groundup=debug")
            .stderr(log)
            .spawn();
        desktop.processes.insert(0, Process(demo.unwrap()));
        desktop
            .wait_until("the window", |desktop| desktop.xdotool("getactivewindow getwindowname").contains("Groundup"));
        desktop.wait_for_log("first frame");
        desktop
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.folder.path()).env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY");
        command.env("XDG_CONFIG_HOME", self.folder.path()).envs(crate::STRICT);
        command
    }

    /// Runs xdotool with these words, and returns what it printed.
    pub fn xdotool(&self, words: &str) -> String {
        let output = self.command("xdotool").args(words.split(' ')).output().expect("xdotool is installed");
        String::from_utf8_lossy(&output.stdout).into_owned()
    }

    /// The demo's current folder, which is also its configuration folder.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Presses the left button at the first of these points in the window, and lets go at the last.
    pub fn drag(&self, points: &[[u32; 2]]) {
        for (index, [x, y]) in points.iter().enumerate() {
            self.xdotool(&format!("getactivewindow mousemove --window %1 {x} {y} sleep 0.4"));
            if index == 0 {
                self.xdotool("mousedown 1 sleep 0.4");
            }
        }
        self.xdotool("mouseup 1 sleep 0.4");
    }

    /// Drags until the demo logs `text`, since a slow frame may not have had the panel in place.
    pub fn drag_until(&mut self, points: &[[u32; 2]], text: &str) {
        self.wait_until(text, |desktop| {
            desktop.drag(points);
            let start = Instant::now();
            while !desktop.log().contains(text) && start.elapsed() < DRAG_PATIENCE {
                std::thread::sleep(POLL_INTERVAL);
            }
            desktop.log().contains(text)
        });
    }

    /// What the demo has logged so far.
    pub fn log(&self) -> String {
        std::fs::read_to_string(self.folder.path().join("log")).unwrap_or_default()
    }

    /// Polls until `condition` holds.
    pub fn wait_until(&mut self, what: &str, mut condition: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        while !condition(self) {
            assert!(start.elapsed() < PATIENCE, "waited in vain for {what}; the log:\n{}", self.log());
            std::thread::sleep(POLL_INTERVAL);
        }
    }

    /// Waits until the demo has logged `text`.
    pub fn wait_for_log(&mut self, text: &str) {
        self.wait_until(text, |desktop| desktop.log().contains(text));
    }

    /// Presses F12, and returns the picture that it saves.
    pub fn screenshot(&mut self) -> image::RgbImage {
        self.screenshots += 1;
        self.xdotool("key F12");
        let count = self.screenshots as usize;
        self.wait_until("a screenshot", |desktop| desktop.log().matches(": saved ").count() == count);
        let log = self.log();
        let name = log.rsplit(": saved ").next().unwrap().lines().next().unwrap();
        image::open(self.folder.path().join(name)).unwrap().into_rgb8()
    }

    /// Presses keys, and waits until the picture differs clearly from what it was.
    pub fn expect_change(&mut self, xdotool: &str) {
        let before = self.screenshot();
        self.xdotool(xdotool);
        self.wait_until(xdotool, |desktop| {
            let now = desktop.screenshot();
            now.iter().zip(before.iter()).filter(|(now, before)| now.abs_diff(**before) > 16).count() > now.len() / 50
        });
    }

    /// Closes the window as a user would. The demo must exit cleanly, with no OpenGL error behind it.
    /// Returns its folder.
    pub fn close(mut self) -> TempDir {
        let mut polls = 0;
        self.wait_until("the exit", |desktop| {
            // Again every five seconds or so, in case the window manager missed it. A demo that hangs still fails.
            if polls % 50 == 0 {
                desktop.xdotool("key alt+F4");
            }
            polls += 1;
            desktop.processes[0].0.try_wait().unwrap().is_some()
        });
        let log = self.log();
        assert!(self.processes[0].0.wait().unwrap().success() && !log.contains("GL_INVALID"), "{log}");
        self.folder
    }
}
