//! Rewrites a driver's compile log so that each message starts with the real `file:line`.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::preprocess::Expanded;

/// The three ways in which drivers start a message about line 12.
static POSITION: LazyLock<Regex> = LazyLock::new(|| {
    let mesa = r"\d+:(\d+)\(\d+\): "; // 0:12(5): error: …
    let nvidia = r"\d+\((\d+)\) ?: "; // 0(12) : error C1008: …
    let amd = r"(?:ERROR|WARNING): \d+:(\d+): "; // ERROR: 0:12: …
    Regex::new(&format!("^(?:{mesa}|{nvidia}|{amd})")).expect("the pattern is valid")
});

pub(super) fn locate(log: &str, source: &Expanded) -> String {
    let located = |message: &str| {
        let found = POSITION.captures(message)?;
        let line = found.iter().skip(1).flatten().next()?.as_str().parse().ok()?;
        let (file, line) = source.origin(line)?;
        Some(format!("{file}:{line}: {}", &message[found[0].len()..]))
    };
    let messages = log.lines().map(str::trim).filter(|message| !message.is_empty());
    let lines: Vec<_> =
        messages.map(|text| located(text).unwrap_or_else(|| format!("{}: {text}", source.path()))).collect();
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::super::preprocess::tests::expand_files;
    use super::*;

    #[test]
    fn reads_the_logs_of_mesa_nvidia_and_amd() {
        let source = expand_files(&[("main.frag", "one\n#include \"lib.glsl\""), ("lib.glsl", "two\nthree")]).unwrap();
        for (log, expected) in [
            ("0:5(12): error: `x' undeclared", "lib.glsl:2: error: `x' undeclared"),
            ("0(5) : error C1008: undefined variable", "lib.glsl:2: error C1008: undefined variable"),
            ("ERROR: 0:3: 'x' : undeclared identifier\r\n", "main.frag:1: 'x' : undeclared identifier"),
            ("ERROR: 1 compilation errors.", "main.frag: ERROR: 1 compilation errors."),
            ("0:99(1): error: past the end", "main.frag: 0:99(1): error: past the end"),
        ] {
            assert_eq!(locate(log, &source), expected);
        }
    }
}
