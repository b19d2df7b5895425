//! The expanded text of each shader, kept so that all the programs which share it read it once.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use anyhow::Result;

use super::preprocess::Expanded;
use super::{Recipe, ShaderFiles, compat};

/// One stage with its includes, before any define is put on top.
struct Source {
    expanded: Expanded,
    words: HashSet<String>,
    /// The operator `##` can put a name together that the text never spells out.
    pastes_tokens: bool,
}

impl Source {
    fn new(expanded: Expanded) -> Self {
        let is_separator = |letter: char| !letter.is_ascii_alphanumeric() && letter != '_';
        let distinct: HashSet<&str> = expanded.text.split(is_separator).filter(|word| !word.is_empty()).collect();
        let words = distinct.into_iter().map(str::to_owned).collect();
        Self { words, pastes_tokens: expanded.text.contains("##"), expanded }
    }

    fn reads(&self, define: &str) -> bool {
        self.pastes_tokens || self.words.contains(define)
    }
}

/// The shader files, and what has been made of them since they last changed.
pub(super) struct Sources {
    pub files: ShaderFiles,
    /// The files that have been read in this frame, by their paths.
    texts: RefCell<HashMap<String, String>>,
    stages: HashMap<String, Rc<Source>>,
}

impl Sources {
    pub fn new(files: ShaderFiles) -> Self {
        Self { files, texts: RefCell::default(), stages: HashMap::new() }
    }

    /// Whether a define of this name could change the program with the stages of `recipe`.
    pub fn is_read(&mut self, recipe: &Recipe, define: &str) -> bool {
        recipe.stages.iter().any(|(_, path)| self.stage(path).is_ok_and(|source| source.reads(define)))
    }

    /// `recipe` with only the defines that its shaders read, by name. Recipes with the same key share one program.
    pub fn key(&mut self, recipe: &Recipe) -> Recipe {
        let mut key = recipe.clone();
        key.defines.retain(|(name, _)| self.is_read(recipe, name));
        key.defines.sort_unstable();
        key.defines.dedup();
        key
    }

    /// What the driver gets for each stage of `recipe`.
    pub fn expand(&mut self, recipe: &Recipe) -> Result<Vec<Expanded>> {
        let mut texts = Vec::new();
        for (_, path) in &recipe.stages {
            let source = self.stage(path)?;
            let defines = recipe.defines.iter().copied().filter(|(name, _)| source.reads(name));
            texts.push(source.expanded.with_defines(defines));
        }
        Ok(texts)
    }

    /// Lets go of the files' texts, so that a shader which is new in a later frame finds them as they are then.
    pub fn end_frame(&mut self) {
        self.texts.get_mut().clear();
    }

    /// Has everything read again.
    pub fn forget(&mut self) {
        self.texts.get_mut().clear();
        self.stages.clear();
    }

    fn stage(&mut self, path: &str) -> Result<Rc<Source>> {
        if let Some(source) = self.stages.get(path) {
            return Ok(source.clone());
        }
        let source = Rc::new(Source::new(compat::expand(path, &|path| self.read(path))?));
        self.stages.insert(path.to_owned(), source.clone());
        Ok(source)
    }

    fn read(&self, path: &str) -> Result<String> {
        if let Some(text) = self.texts.borrow().get(path) {
            return Ok(text.clone());
        }
        let text = self.files.read(path)?;
        self.texts.borrow_mut().insert(path.to_owned(), text.clone());
        Ok(text)
    }
}
