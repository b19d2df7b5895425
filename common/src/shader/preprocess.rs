//! Expands `#include "lib/name.glsl"` and puts the version and the defines on top.
//!
//! A path starts at the shader folder. Each file is included once, at its first mention, whatever `#if` surrounds
//! it. Drivers disagree about `#line`, so the origin of every line is kept here instead.

use anyhow::{Context, Result, bail};

/// The text that goes to the driver.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Expanded {
    pub text: String,
    files: Vec<String>,
    /// For each file, how many includes deep it was first met.
    depths: Vec<usize>,
    /// For each line of `text`, its index in `files` and its line there.
    origins: Vec<(usize, usize)>,
}

impl Expanded {
    /// The file that the expansion started from.
    pub fn path(&self) -> &str {
        &self.files[0]
    }

    /// Its files in the order of inclusion, each with its depth.
    pub fn tree(&self) -> impl Iterator<Item = (usize, String)> {
        self.depths.iter().copied().zip(self.files.iter().cloned())
    }

    /// The file and line that `line` of the text came from. Both count from 1.
    pub fn origin(&self, line: usize) -> Option<(&str, usize)> {
        let &(file, line) = self.origins.get(line.checked_sub(1)?)?;
        Some((&self.files[file], line))
    }

    /// The paths of its files.
    pub fn files(&self) -> &[String] {
        &self.files
    }

    /// A copy with the version and these defines on top.
    pub fn with_defines<'a>(&self, defines: impl IntoIterator<Item = (&'a str, i32)>) -> Self {
        let mut whole = Self { files: self.files.clone(), depths: self.depths.clone(), ..Self::default() };
        whole.push("#version 450 core", (0, 1));
        for (name, value) in defines {
            whole.push(&format!("#define {name} {value}"), (0, 1));
        }
        whole.text.push_str(&self.text);
        whole.origins.extend(&self.origins);
        whole
    }

    fn push(&mut self, line: &str, origin: (usize, usize)) {
        self.text.push_str(line);
        self.text.push('\n');
        self.origins.push(origin);
    }

    fn include(&mut self, path: &str, depth: usize, read: &dyn Fn(&str) -> Result<String>) -> Result<()> {
        if self.files.iter().any(|file| file == path) {
            return Ok(());
        }
        let file = self.files.len();
        self.files.push(path.to_owned());
        self.depths.push(depth);
        for (number, line) in (1..).zip(read(path)?.lines()) {
            // Some drivers refuse anything but ASCII, even in comments.
            let code = line.split_once("//").map_or(line, |(code, _)| code);
            match code.trim().strip_prefix('#').map(str::trim_start) {
                Some(directive) if directive.starts_with("include") => {
                    let included = included_path(&directive["include".len()..])
                        .and_then(|path| self.include(&path, depth + 1, read));
                    included.with_context(|| format!("{path}:{number}"))?;
                }
                Some(directive) if directive.starts_with("version") => {}
                _ => self.push(code, (file, number)),
            }
        }
        Ok(())
    }
}

fn included_path(argument: &str) -> Result<String> {
    let Some(path) = argument.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        bail!("write an include as #include \"folder/name.glsl\"");
    };
    let path = path.replace('\\', "/");
    if path.split('/').any(|part| matches!(part, "" | "." | "..")) {
        bail!("write \"{path}\" as a path from the shader folder, such as \"lib/view.glsl\"");
    }
    Ok(path)
}

/// The file at `path` with all that it includes. The driver needs [`Expanded::with_defines`] of it.
pub(super) fn expand(path: &str, read: &dyn Fn(&str) -> Result<String>) -> Result<Expanded> {
    let mut expanded = Expanded::default();
    expanded.include(path, 0, read)?;
    Ok(expanded)
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub fn expand_files(files: &[(&str, &str)]) -> Result<Expanded> {
        let read = |path: &str| Ok(files.iter().find(|file| file.0 == path).context("no such file")?.1.to_owned());
        Ok(expand(files[0].0, &read)?.with_defines([("STEPS", 4)]))
    }

    #[test]
    fn includes_each_file_once_even_in_a_circle() {
        let files = [
            ("a", "#include \"b\"\n  # include \"c\" // why\nA"),
            ("b", "#include \"c\"\nB // é"),
            ("c", "#include \"a\"\nC"),
        ];
        let expanded = expand_files(&files).unwrap();
        assert_eq!(expanded.text, "#version 450 core\n#define STEPS 4\nC\nB \nA\n");
        assert_eq!(expanded.tree().collect::<Vec<_>>(), [(0, "a".into()), (1, "b".into()), (2, "c".into())]);
        assert_eq!([3, 4, 5].map(|line| expanded.origin(line).unwrap()), [("c", 2), ("b", 2), ("a", 3)]);
    }

    #[test]
    fn damaged_includes_expand_with_an_origin_for_each_line_or_are_refused() {
        for bytes in groundup_testing::mutations(b"#include \"b\" // x\n # include \"a\"\n#version 1\nA") {
            if let Ok(expanded) = expand_files(&[("a", &String::from_utf8_lossy(&bytes)), ("b", "B")]) {
                assert_eq!(expanded.text.matches('\n').count(), expanded.origins.len());
            }
        }
    }

    #[test]
    fn a_bad_include_names_its_line() {
        for (line, cause) in [("\"gone\"", "no such file"), ("<b>", "write an include"), ("\"../b\"", "shader folder")]
        {
            let error = format!("{:#}", expand_files(&[("a", &format!("\n#include {line}"))]).unwrap_err());
            assert!(error.starts_with("a:2: ") && error.contains(cause), "{error}");
        }
    }
}
