//! Every patch applies by itself, builds, runs, and changes the picture. `GROUNDUP_PATCH=grass` tries only those
//! that have that word in their name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use groundup_testing::root;

use super::{assert_none, name_of, patches, read};

/// Large enough to show a change to something thin, such as a blade of grass.
const SIZE: &str = "192x108";

/// The command on a patch's first line.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Run {
    /// A demo's name, or `example` and an example's.
    program: Vec<String>,
    flags: Vec<String>,
}

impl Run {
    fn of(patch: &Path) -> Result<Self> {
        let text = read(patch);
        let command = text.lines().next().and_then(|line| line.strip_prefix("Run: ")).and_then(shlex::split);
        let mut program = command.context("its first line must be `Run: DEMO FLAGS`")?;
        let mut flags = program.split_off(program.iter().take_while(|word| !word.starts_with('-')).count());
        ensure!(!program.is_empty(), "its first line names no demo");
        if let Some(index) = flags.iter().position(|flag| flag == "--size") {
            flags.drain(index..flags.len().min(index + 2));
        }
        flags.extend(["--size", SIZE].map(str::to_owned));
        if program[0] != "example" {
            // Anti-aliasing settles over many frames. It comes first, so that a patch's own flags can turn it back on.
            flags.insert(0, "--set=antialias=off".to_owned());
        }
        Ok(Self { program, flags })
    }

    /// Builds the program as it is in the checkout, and returns its path.
    fn build(&self) -> Result<PathBuf> {
        let name = &self.program[self.program.len() - 1];
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--locked", "--message-format=json-render-diagnostics"]);
        // With an example, cargo gives the dependencies the features that it has compiled them with for this test.
        cargo.args(["--example", "first", if self.program.len() == 1 { "--bin" } else { "--example" }, name]);
        let messages = output_of(&mut cargo)?;
        let messages = messages.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
        let mut programs = messages.filter_map(|message| message["executable"].as_str().map(PathBuf::from));
        programs.find(|path| path.file_stem().is_some_and(|stem| stem == name.as_str())).context("cargo built nothing")
    }

    /// The bytes of the picture that `command` draws with these flags.
    fn picture(&self, command: &mut Command) -> Result<Vec<u8>> {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("picture.png");
        output_of(command.args(&self.flags).arg("--screenshot").arg(&path))?;
        Ok(image::open(path)?.into_bytes())
    }
}

fn output_of(command: &mut Command) -> Result<String> {
    // Cargo describes the package under test in these. A build script that watches one would be run again.
    for (name, _) in std::env::vars_os() {
        if ["CARGO_PKG_", "CARGO_MANIFEST_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            command.env_remove(name);
        }
    }
    let output = command.current_dir(root()).envs(groundup_testing::STRICT).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}

/// Tries patches, and keeps the pictures of the unpatched programs, since many patches share a command.
#[derive(Default)]
struct Trial {
    programs: HashMap<Vec<String>, PathBuf>,
    unpatched: HashMap<Run, Vec<u8>>,
}

impl Trial {
    fn check(&mut self, patch: &Path) -> Result<()> {
        let run = Run::of(patch)?;
        if !self.programs.contains_key(&run.program) {
            self.programs.insert(run.program.clone(), run.build()?);
        }
        let program = &self.programs[&run.program];
        if !self.unpatched.contains_key(&run) {
            let picture = run.picture(&mut Command::new(program)).context("its command fails without it")?;
            self.unpatched.insert(run.clone(), picture);
        }
        let binaries = program.ancestors().nth(run.program.len()).context("cargo has no folder")?;
        let mut command = Command::new("python3");
        command.arg("report/run-patched").arg(patch).args(&run.program).env("GROUNDUP_BINARIES", binaries);
        ensure!(run.picture(&mut command)? != self.unpatched[&run], "it does not change the picture at {SIZE}");
        Ok(())
    }
}

#[test]
#[ignore = "needs git and python3, and builds the patched programs"]
fn every_patch_applies_and_changes_the_picture() {
    let wanted = std::env::var("GROUNDUP_PATCH").unwrap_or_default();
    let patches: Vec<_> = patches().into_iter().filter(|patch| name_of(patch).contains(&wanted)).collect();
    assert!(!patches.is_empty());
    let mut trial = Trial::default();
    let mut mistakes = Vec::new();
    for patch in patches {
        let started = Instant::now();
        if let Err(error) = trial.check(&patch) {
            mistakes.push(format!("{}: {error:#}", name_of(&patch)));
        }
        println!("{}: {:.1?}", name_of(&patch), started.elapsed());
    }
    assert_none(&mistakes);
}

#[test]
#[ignore = "needs git and python3"]
fn a_patch_that_is_stale_broken_or_idle_is_found() {
    let folder = tempfile::tempdir().unwrap();
    let patch = folder.path().join("trial.patch");
    let shader = root().join("shaders/first/ball.frag");
    let source = read(&shader);
    let lines: Vec<_> = source.lines().collect();
    let mut trial = Trial::default();
    let cases = [
        ("// Not there.", "", "does not apply"),
        (lines[0], "not GLSL", "first/ball.frag:1"),
        (lines[0], "// Another comment.", "does not change the picture"),
    ];
    for (old, new, cause) in cases {
        let header = "--- a/shaders/first/ball.frag\n+++ b/shaders/first/ball.frag\n@@ -1,2 +1,2 @@";
        std::fs::write(&patch, format!("Run: example first\n\n{header}\n-{old}\n+{new}\n {}\n", lines[1])).unwrap();
        let error = format!("{:#}", trial.check(&patch).unwrap_err());
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(read(&shader), source);
}
