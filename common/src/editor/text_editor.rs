//! Opens a file at a line in the user's own editor.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::shell::Shell;

/// On Windows, VS Code's command is a script.
const FALLBACK: &str = if cfg!(windows) { "code.cmd" } else { "code" };
/// The editors that have no window of their own.
const IN_A_TERMINAL: [&str; 8] = ["vi", "vim", "nvim", "nano", "pico", "micro", "hx", "kak"];

/// Starts the editor that `VISUAL` or `EDITOR` names, and does not wait for it.
pub(super) fn open(path: &Path, line: usize) -> Result<()> {
    let variable = |name: &str| std::env::var(name).ok().filter(|text| !text.trim().is_empty());
    let editor = variable("VISUAL").or(variable("EDITOR")).unwrap_or(FALLBACK.to_owned());
    let mut child = command(&editor, &std::path::absolute(path)?, line, std::io::stdin().is_terminal())?
        .spawn()
        .with_context(|| format!("cannot start `{editor}`; set VISUAL or EDITOR to your editor"))?;
    // The system keeps a process that has ended until someone waits for it.
    std::thread::spawn(move || child.wait());
    Ok(())
}

/// `editor` is a program, perhaps with options. No shell sees it or the path.
fn command(editor: &str, path: &Path, line: usize, has_terminal: bool) -> Result<Command> {
    let words = if Path::new(editor).is_file() { Some(vec![editor.to_owned()]) } else { Shell::NATIVE.split(editor) };
    let (program, options) =
        words.as_deref().and_then(<[_]>::split_first).with_context(|| format!("`{editor}` is no command"))?;
    let name = Path::new(program).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    ensure!(
        has_terminal || !IN_A_TERMINAL.contains(&&*name),
        "{name} needs a terminal; start the demo from one, or set VISUAL"
    );
    let mut with_line = OsString::from(path);
    with_line.push(format!(":{line}"));
    let mut command = Command::new(program);
    command.args(options);
    match &*name {
        "code" | "code-insiders" | "codium" => command.arg("--goto").arg(with_line),
        "subl" | "zed" | "hx" | "kate" => command.arg(with_line),
        "notepad" => command.arg(path),
        _ => command.arg(format!("+{line}")).arg(path),
    };
    Ok(command)
}

#[test]
fn each_editor_gets_the_line_its_own_way_and_the_path_as_one_argument() {
    let path = Path::new("/a b/$x;.glsl");
    for (editor, expected) in [
        ("code --wait", &["--wait", "--goto", "/a b/$x;.glsl:7"][..]),
        ("\"/my tools/subl\"", &["/a b/$x;.glsl:7"]),
        ("vim", &["+7", "/a b/$x;.glsl"]),
    ] {
        assert_eq!(command(editor, path, 7, true).unwrap().get_args().collect::<Vec<_>>(), expected);
    }
    assert!(command("vim", path, 7, false).unwrap_err().to_string().contains("needs a terminal"));
    assert!(command("\"open", path, 7, true).unwrap_err().to_string().contains("no command"));
}
