//! Reads scene files, and writes changes back into their text, so that comments and layout are kept.

use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use groundup_common::files::{self, Watch};
use toml_edit::{Document, DocumentMut, Item, TableLike, Value};

use super::check::check;
use super::description::{Description, VERSION};

pub(crate) const BUILT_IN: &str = include_str!("../../scenes/solar-system.toml");
const MAX_BYTES: u64 = 1 << 20;

/// A scene as it was last read or written.
pub(crate) struct SceneFile {
    /// Nothing for the built-in scene.
    pub path: Option<PathBuf>,
    pub text: String,
    pub description: Description,
    watch: Watch,
}

impl SceneFile {
    pub fn load(path: Option<&Path>) -> Result<Self> {
        let attempt = || -> Result<_> {
            let text = path.map_or(Ok(BUILT_IN.to_owned()), |path| files::read_text(path, MAX_BYTES))?;
            Ok((parse(&text)?, text))
        };
        let (description, text) = attempt().with_context(|| path.unwrap_or(Path::new("")).display().to_string())?;
        let watch = path.map_or_else(Watch::default, Watch::file);
        Ok(Self { path: path.map(Path::to_owned), text, description, watch })
    }

    /// What the paths in it are relative to.
    pub fn folder(&self) -> &Path {
        self.path.as_deref().map_or(Path::new(""), |path| path.parent().unwrap_or(Path::new("")))
    }

    /// If the file has been written since the last call: whether it now differs from this.
    pub fn take_change(&self) -> Option<bool> {
        self.watch.take_change().then(|| !self.is_as_read())
    }

    fn is_as_read(&self) -> bool {
        self.path.as_ref().is_some_and(|path| files::read_text(path, MAX_BYTES).is_ok_and(|text| text == self.text))
    }

    /// Writes `description` to this file; or to a new one if there is none, or if it holds edits that did not load.
    pub fn save(&mut self, description: &Description) -> Result<PathBuf> {
        let mut document: DocumentMut = self.text.parse()?;
        let [old, new] = [&self.description, description].map(toml_edit::ser::to_document);
        carry_over(old?.as_table(), new?.as_table(), document.as_table_mut());
        let text = document.to_string();
        parse(&text).context("the scene is not saved, because it would not open again")?;

        let own = self.path.clone().filter(|_| self.is_as_read());
        let path = own.unwrap_or_else(|| files::unused(&self.folder().join("scene").to_string_lossy(), "toml"));
        files::write_whole(&path, |out| Ok(out.write_all(text.as_bytes())?))?;
        *self = Self::load(Some(&path))?;
        Ok(path)
    }
}

/// Changes in `target` whatever differs between `old` and `new`.
fn carry_over(old: &dyn TableLike, new: &dyn TableLike, target: &mut dyn TableLike) {
    old.iter().filter(|(key, _)| !new.contains_key(key)).for_each(|(key, _)| drop(target.remove(key)));
    for (key, item) in new.iter() {
        let before = old.get(key);
        if before.is_some_and(|before| before.to_string() == item.to_string()) {
            continue;
        }
        let is_merged = before.zip(target.get_mut(key)).is_some_and(|(before, target)| merge(before, item, target));
        if is_merged {
            continue;
        }
        let mut item = item.clone();
        if let Some(value) = item.as_value_mut() {
            shorten(value);
            *value.decor_mut() =
                target.get(key).and_then(Item::as_value).map(Value::decor).cloned().unwrap_or_default();
        }
        match target.get_mut(key) {
            Some(slot) => *slot = item,
            None => drop(target.insert(key, item)),
        }
    }
}

/// Goes into a table or a list of tables. Returns false for anything else.
fn merge(old: &Item, new: &Item, target: &mut Item) -> bool {
    if let Some(tables) = target.as_array_of_tables_mut() {
        let rows = (0..).map_while(|row| old.get(row)?.as_table_like().zip(new.get(row)?.as_table_like()));
        rows.zip(tables.iter_mut()).for_each(|((old, new), table)| carry_over(old, new, table));
        return true;
    }
    let tables = old.as_table_like().zip(new.as_table_like()).zip(target.as_table_like_mut());
    let is_table = tables.map(|((old, new), table)| carry_over(old, new, table)).is_some();
    // Its spaces are set anew, unless it spans lines and may hold comments.
    target
        .as_inline_table_mut()
        .filter(|table| !table.to_string().contains('\n'))
        .into_iter()
        .for_each(|table| table.fmt());
    is_table
}

/// Writes a number that came from an `f32` with only the digits that it needs.
fn shorten(value: &mut Value) {
    match value {
        Value::Float(number) if f64::from(*number.value() as f32) == *number.value() => {
            *value = (*number.value() as f32).to_string().parse().unwrap_or(*number.value()).into();
        }
        Value::Array(array) => array.iter_mut().for_each(shorten),
        Value::InlineTable(table) => table.iter_mut().for_each(|(_, value)| shorten(value)),
        _ => {}
    }
}

fn parse(text: &str) -> Result<Description> {
    let at = |span: Option<Range<usize>>, cause: &str| {
        let before = &text.as_bytes()[..span.map_or(0, |span| span.start.min(text.len()))];
        anyhow!("line {}: {cause}", 1 + before.iter().filter(|&&byte| byte == b'\n').count())
    };
    let document = Document::parse(text).map_err(|error| at(error.span(), error.message()))?;
    // The version comes first: a later format's keys would only give puzzling errors.
    let version = document.get("version");
    if version.and_then(Item::as_integer) != Some(VERSION) {
        let cause = format!("this release reads scene files that have `version = {VERSION}` before any table");
        return Err(at(version.and_then(Item::span), &cause));
    }
    // TOML has dates of its own, which are read as the text that they are.
    if let Some(span) =
        document.get("start").and_then(|start| start.get("date")).filter(|date| date.is_datetime()).and_then(Item::span)
    {
        let quoted = format!("{}\"{}\"{}", &text[..span.start], &text[span.clone()], &text[span.end..]);
        return parse(&quoted);
    }
    let description: Description = toml_edit::de::from_str(text).map_err(|error| at(error.span(), error.message()))?;
    check(&description).map_err(|fault| at(span_of(&document, &fault.path), &fault.cause))?;
    Ok(description)
}

/// Where the value at `path` is, or failing that the nearest table around it.
fn span_of(document: &Document<&str>, path: &str) -> Option<Range<usize>> {
    let steps = path.split('.').scan(document.as_item(), |item, key| {
        *item = key.parse::<usize>().map_or_else(|_| item.get(key), |row| item.get(row))?;
        Some(item.span())
    });
    steps.flatten().last()
}
