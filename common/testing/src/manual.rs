//! Checks the README and the report against the programs.

use std::path::{Path, PathBuf};

use groundup_common::app::{Demo, Offscreen};

/// The checkout.
fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The path and the text of the README and of every page of the report.
pub fn pages() -> Vec<(PathBuf, String)> {
    let folders = ["", "report", "report/reference"].map(|folder| std::fs::read_dir(root().join(folder)).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// Starts the demo with each command that the pages and the list of figures give for it.
pub fn assert_commands_are_accepted<D: Demo>() {
    let figures = std::fs::read_to_string(root().join("report/figures.txt")).unwrap();
    let mut commands: Vec<_> = figures
        .lines()
        .filter_map(|line| line.split_once(&format!(" {} ", D::NAME)))
        .map(|(_, flags)| flags.to_owned())
        .collect();
    for (_, text) in pages() {
        let given = text
            .split(&format!("./run {}", D::NAME))
            .skip(1)
            .filter_map(|rest| rest.split(['`', '\n', '#', '>']).next())
            .map(str::to_owned)
            .collect::<Vec<_>>();
        commands.extend(given);
    }
    // Some stand for a file or a number of the reader's own.
    commands.retain(|command| !command.contains("mine.") && !command.contains("FILE") && !command.ends_with("=N"));
    commands.sort();
    commands.dedup();
    assert!(commands.len() > 3);
    for command in commands {
        let in_checkout =
            |word: &str| if word.contains('/') { root().join(word).display().to_string() } else { word.to_owned() };
        let words: Vec<_> = command.split_whitespace().map(in_checkout).chain(["--size=8x8".to_owned()]).collect();
        let started = Offscreen::<D>::start(&words.iter().map(String::as_str).collect::<Vec<_>>());
        let mut demo = started.unwrap_or_else(|error| panic!("{command}: {error:#}"));
        if let Some(pass) = words.iter().skip_while(|word| *word != "--pass").nth(1) {
            assert!(demo.image_names().contains(pass), "{command}");
        }
    }
}
