//! Command lines as text: how words are joined into one, and how one is split into words, on each system.

/// Whose rules a command line follows.
#[derive(Clone, Copy)]
pub(super) enum Shell {
    /// `sh` and its kin, in which a backslash escapes the next letter.
    Posix,
    /// Windows' own, in which a backslash is a part of a path.
    PowerShell,
}

impl Shell {
    /// The one that this system's users have.
    pub const NATIVE: Self = if cfg!(windows) { Self::PowerShell } else { Self::Posix };

    /// The line that runs `program` with `arguments`.
    pub fn join(self, program: &str, arguments: &[String]) -> String {
        let mut words = vec![self.quoted(program)];
        // To PowerShell, a line that starts with a quote is a string. The call operator makes it a command.
        if matches!(self, Self::PowerShell) && !self.is_plain(program) {
            words.insert(0, "&".to_owned());
        }
        words.extend(arguments.iter().map(|argument| self.quoted(argument)));
        words.join(" ")
    }

    /// The words of a command that a variable such as `VISUAL` holds, unless a quote is left open.
    pub fn split(self, command: &str) -> Option<Vec<String>> {
        match self {
            Self::Posix => shlex::split(command),
            Self::PowerShell => split_outside_double_quotes(command),
        }
    }

    /// Whether `word` stands for itself without quotes.
    fn is_plain(self, word: &str) -> bool {
        let harmless = match self {
            Self::Posix => "-=./:_+,",
            // A comma would make an array.
            Self::PowerShell => "-=./:_+\\",
        };
        !word.is_empty() && word.chars().all(|letter| letter.is_alphanumeric() || harmless.contains(letter))
    }

    fn quoted(self, word: &str) -> String {
        match self {
            _ if self.is_plain(word) => word.to_owned(),
            Self::Posix => shlex::try_quote(word).map_or(word.to_owned(), Into::into),
            Self::PowerShell => in_double_quotes(word),
        }
    }
}

/// PowerShell has single quotes too, but double ones are also understood by the older Command Prompt.
fn in_double_quotes(word: &str) -> String {
    const ESCAPE: char = '`';
    const SPECIAL_IN_QUOTES: &str = "`$\"“”„";
    let mut escaped = String::new();
    for letter in word.chars() {
        if SPECIAL_IN_QUOTES.contains(letter) {
            escaped.push(ESCAPE);
        }
        escaped.push(letter);
    }
    format!("\"{escaped}\"")
}

fn split_outside_double_quotes(command: &str) -> Option<Vec<String>> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut is_in_quotes = false;
    for letter in command.chars() {
        if letter == '"' {
            is_in_quotes = !is_in_quotes;
        } else if letter.is_whitespace() && !is_in_quotes {
            words.push(std::mem::take(&mut word));
        } else {
            word.push(letter);
        }
    }
    words.push(word);
    words.retain(|word| !word.is_empty());
    (!is_in_quotes).then_some(words)
}

#[test]
fn powershell_gets_a_command_and_not_a_string() {
    let arguments = ["--camera=-1,2.5", "--set", "fog=0.5", r"D:\$maps\a b.png", ""].map(String::from);
    assert_eq!(
        Shell::PowerShell.join(r"target\debug\grass.exe", &arguments),
        r#"target\debug\grass.exe "--camera=-1,2.5" --set fog=0.5 "D:\`$maps\a b.png" """#
    );
    assert_eq!(Shell::PowerShell.join(r"C:\My Demos\grass.exe", &[]), r#"& "C:\My Demos\grass.exe""#);
}

#[test]
fn a_posix_line_splits_into_the_words_that_it_was_joined_from() {
    let words = ["/my demos/grass", "--camera=-1,2.5", r"it's a \ $HOME", ""].map(String::from);
    assert_eq!(Shell::Posix.split(&Shell::Posix.join(&words[0], &words[1..])).unwrap(), words);
}

#[test]
fn a_windows_command_keeps_its_backslashes_and_apostrophes() {
    let split = |command| Shell::PowerShell.split(command);
    assert_eq!(split(r"C:\O'Neil\subl.exe  -n").unwrap(), [r"C:\O'Neil\subl.exe", "-n"]);
    assert_eq!(split(r#""\\server\My Tools\code.cmd" -r"#).unwrap(), [r"\\server\My Tools\code.cmd", "-r"]);
    assert_eq!(split(r#""C:\open"#), None);
}
