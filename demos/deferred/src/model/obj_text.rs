//! The text of OBJ and MTL files, in which each line is a keyword and its arguments. ASCII STL has the same form.

use std::borrow::Cow;

use anyhow::{Context, Result};

/// One line, joined to its continuations.
pub(super) struct Statement<'a> {
    /// The number of its first line, from 1.
    pub line: usize,
    text: Cow<'a, str>,
}

impl Statement<'_> {
    /// Its first word, in lower case.
    pub fn keyword(&self) -> Cow<'_, str> {
        let word = self.text.split(char::is_whitespace).next().unwrap_or_default();
        if word.contains(char::is_uppercase) { word.to_lowercase().into() } else { word.into() }
    }

    /// All that follows the keyword. In a name, as in `Material #25`, a `#` need not start a comment.
    pub fn rest(&self) -> &str {
        self.text.split_once(char::is_whitespace).map_or("", |(_, rest)| rest.trim())
    }

    /// What follows the keyword, up to a comment. The `#` in `-1.#IND`, which is Visual C++'s NaN, starts none.
    pub fn arguments(&self) -> &str {
        let rest = self.rest();
        let comment = rest.match_indices('#').find(|(at, _)| !rest[..*at].ends_with('.'));
        comment.map_or(rest, |(at, _)| rest[..at].trim_end())
    }
}

/// The statements of a file, in order.
pub(super) fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    let mut lines = (1..).zip(text.lines());
    std::iter::from_fn(move || {
        let (line, first) = lines.next()?;
        let mut text = Cow::from(first.trim());
        while text.ends_with('\\') && !text.starts_with('#') {
            let joined = text.to_mut();
            joined.pop();
            joined.push(' ');
            joined.push_str(lines.next().map_or("", |(_, next)| next.trim()));
        }
        Some(Statement { line, text })
    })
}

/// A name without what may be a comment after it: a `#` that follows a space, and that no digit follows.
pub(super) fn without_comment(name: &str) -> &str {
    let starts_comment = |at: &usize| {
        name[..*at].ends_with(char::is_whitespace) && !name[at + 1..].starts_with(|next: char| next.is_ascii_digit())
    };
    let comment = name.match_indices('#').map(|(at, _)| at).find(starts_comment);
    comment.map_or(name, |at| name[..at].trim_end())
}

/// Reads a list of finite numbers.
pub(super) fn numbers(text: &str) -> Result<Vec<f64>> {
    let number = |word: &str| {
        let value = word.parse::<f64>().ok().filter(|value| value.is_finite());
        value.with_context(|| not_a_number(word))
    };
    text.split_whitespace().map(number).collect()
}

/// The complaint about a word that should have been a number.
pub(super) fn not_a_number(word: &str) -> String {
    format!("`{word:.40}` is not a number{}", if word.contains(',') { "; use a decimal point" } else { "" })
}
