//! Puts a command line on the system's clipboard.

use anyhow::{Context, Result};

use super::shell::Shell;

/// The connection to the clipboard, made on first use. On X11, copied text lasts only as long as this does.
#[derive(Default)]
pub(super) struct Clipboard(Option<arboard::Clipboard>);

impl Clipboard {
    /// Copies the command that runs this program with `arguments`, and says so. `demo` stands in for the program's
    /// path if that is unknown.
    pub fn copy_command(&mut self, demo: &str, arguments: Vec<String>) -> Result<String> {
        let program = std::env::args_os().next().map_or(demo.to_owned(), |path| path.to_string_lossy().into_owned());
        let command = Shell::NATIVE.join(&program, &arguments);
        self.set_text(&command).with_context(|| format!("cannot copy {command}"))?;
        Ok(format!("copied {command}"))
    }

    fn set_text(&mut self, text: &str) -> Result<(), arboard::Error> {
        let connection = match self.0.take() {
            Some(connection) => connection,
            None => arboard::Clipboard::new()?,
        };
        self.0.insert(connection).set_text(text)
    }
}
