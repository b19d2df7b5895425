//! Finds and reads the MTL files of an OBJ model, and looks up its materials by name.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::Path;

use groundup_common::files;

use super::obj_text::{statements, without_comment};
use super::{MAX_BYTES, Model, beside};

/// The most materials that a warning names.
const MAX_NAMED: usize = 3;

/// What follows one keyword of a material.
pub(super) struct Entry {
    /// Up to a comment, for numbers.
    pub arguments: String,
    /// To the end of the line, for the names of files.
    pub rest: String,
}

/// The statements that follow one `newmtl`, by keyword.
pub(super) type Definition = BTreeMap<String, Entry>;

/// All of the materials that a model's libraries define.
#[derive(Default)]
pub(super) struct Library {
    /// By all that follows `newmtl`.
    definitions: HashMap<String, Definition>,
    /// Those names, by their [`loose_name`].
    loose_names: HashMap<String, Vec<String>>,
    /// Whether a file could not be read, which explains any material that is missing.
    is_incomplete: bool,
    /// The names that were asked for in vain.
    missing: Vec<String>,
}

impl Library {
    /// Reads the files that the model's `mtllib` statements name, each once.
    pub fn read(model_path: &Path, mtllib_statements: &[String], model: &mut Model) -> Self {
        let mut library = Self::default();
        let mut seen = HashSet::new();
        let names = mtllib_statements.iter().flat_map(|text| file_names(model_path, text));
        for name in names.filter(|&name| seen.insert(name)) {
            match files::read_text(&beside(model_path, name), MAX_BYTES) {
                Ok(text) => library.add(&text),
                Err(error) => {
                    model.ignore(format!("the materials in {name}, which are drawn grey ({error:#})"));
                    library.is_incomplete = true;
                }
            }
        }
        for name in library.definitions.keys() {
            library.loose_names.entry(loose_name(name)).or_default().push(name.clone());
        }
        library
    }

    /// Takes in the materials of one file.
    fn add(&mut self, text: &str) {
        let mut materials: Vec<(String, Definition)> = Vec::new();
        for statement in statements(text) {
            let keyword = statement.keyword();
            if keyword == "newmtl" {
                materials.push((statement.rest().to_owned(), Definition::new()));
            } else if let Some((_, definition)) = materials.last_mut() {
                let entry = Entry { arguments: statement.arguments().to_owned(), rest: statement.rest().to_owned() };
                definition.insert(keyword.into_owned(), entry);
            }
        }
        self.definitions.extend(materials);
    }

    /// The material of exactly this name, or else the only one whose name is nearly the same.
    pub fn find(&mut self, name: &str) -> Option<&Definition> {
        let nearly = || match self.loose_names.get(&loose_name(name))?.as_slice() {
            [only] => self.definitions.get(only),
            _ => None,
        };
        let definition = self.definitions.get(name).or_else(nearly);
        if definition.is_none() {
            self.missing.push(format!("`{name:.40}`"));
        }
        definition
    }

    /// Notes the materials that were not found, unless the cause has been noted.
    pub fn note_missing(mut self, model: &mut Model) {
        if self.missing.is_empty() || self.is_incomplete {
            return;
        }
        if self.missing.len() > MAX_NAMED {
            let others = self.missing.split_off(MAX_NAMED);
            self.missing.push(format!("and {} more", others.len()));
        }
        model.ignore(format!("materials that no library defines, which are drawn grey ({})", self.missing.join(", ")));
    }
}

/// A name without its comment, its quotes or its case.
fn loose_name(name: &str) -> String {
    without_comment(name).trim_matches('"').to_lowercase()
}

/// What follows `mtllib` is one name that may have spaces and `#` in it, or else several names and perhaps a comment.
fn file_names<'a>(model_path: &Path, text: &'a str) -> Vec<&'a str> {
    if beside(model_path, text).exists() {
        return vec![text];
    }
    let text = without_comment(text);
    let is_list = !beside(model_path, text).exists() && text.to_lowercase().matches(".mtl").count() > 1;
    if is_list { text.split_whitespace().collect() } else { vec![text] }
}
