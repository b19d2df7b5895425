//! Rewrites a driver's compile log so that each message starts with the real `file:line`.

use std::collections::HashSet;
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

/// The `file:line` of each include on the way to an error, and then, as a group, the error from its own place on.
static INCLUDERS: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"^(?:[^:\s]+:\d+: )*([^:\s]+:\d+: .*)").expect("the pattern is valid"));

/// The lines of `errors`, without those that say the same of the same place, by whatever includes it was reached.
pub(super) fn distinct<'a>(errors: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let gist = |line: &'a str| INCLUDERS.captures(line).and_then(|found| found.get(1)).map_or(line, |own| own.as_str());
    let mut seen = HashSet::new();
    errors.into_iter().flat_map(str::lines).filter(|line| seen.insert(gist(line))).collect()
}

#[cfg(test)]
mod tests {
    use super::super::preprocess::tests::expand_files;
    use super::*;

    #[test]
    fn a_message_from_many_programs_is_kept_once() {
        let errors = ["lib.glsl:7: x\nlib.glsl:7: y", "lib.glsl:7: x\nb.frag:1: x"];
        assert_eq!(distinct(errors), ["lib.glsl:7: x", "lib.glsl:7: y", "b.frag:1: x"]);
        let errors = ["a.frag:2: lib.glsl:1: there is no shader c", "b.frag:5: lib.glsl:1: there is no shader c"];
        assert_eq!(distinct(errors), errors[..1]);
    }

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
