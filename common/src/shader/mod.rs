//! From GLSL files to linked programs: includes, defines, readable errors, compiling ahead and hot reload.

mod builds;
mod compat;
mod diagnostics;
mod files;
mod list;
mod preprocess;
mod sources;

use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use anyhow::{Result, anyhow};
use rustc_hash::FxHashMap;

pub use files::ShaderFiles;
pub use list::ProgramList;

use crate::gl::{Gpu, Program, Stage};
use builds::{Build, Builds};
use preprocess::Expanded;

pub(crate) const FULLSCREEN_VERTEX_SHADER: &str = "lib/fullscreen.vert";

/// What makes one program differ from another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    pub stages: Vec<(Stage, String)>,
    pub defines: Vec<(&'static str, i32)>,
}

/// How far the compiling of a set of programs has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Compilation {
    /// How many the driver is done with.
    pub ready: usize,
    /// How many of those have an error, which a pass that uses them will report.
    pub failed: usize,
    /// How many there are.
    pub total: usize,
}

impl Compilation {
    /// Whether nothing is left to do.
    pub fn is_done(self) -> bool {
        self.ready == self.total
    }
}

/// What a pass with a certain recipe gets.
struct Entry {
    latest: Rc<Build>,
    /// The last build that worked.
    program: Option<Rc<Program>>,
}

/// The programs that are compiled before they are needed.
struct Ahead {
    keys: Vec<Recipe>,
    progress: Compilation,
}

/// Every program that has been asked for, built ahead or else on first use.
pub struct Shaders {
    builds: Builds,
    /// By the recipe as a pass gave it, so that a frame finds each of its programs in one step.
    entries: FxHashMap<Recipe, Entry>,
    /// Nothing until it has been listed, and whenever the list has proved out of date.
    ahead: Option<Ahead>,
    late_programs: Vec<String>,
    generation: u64,
    pub(crate) auto_reload: bool,
}

/// A program, for the material manager.
pub(crate) struct Listing {
    pub recipe: Recipe,
    pub error: Option<String>,
    /// Each file with its depth of inclusion.
    pub tree: Vec<(usize, String)>,
}

impl Shaders {
    pub(crate) fn new(gpu: &Gpu, files: ShaderFiles) -> Self {
        Self {
            builds: Builds::new(gpu, files),
            entries: FxHashMap::default(),
            ahead: None,
            late_programs: Vec::new(),
            generation: 0,
            auto_reload: true,
        }
    }

    /// Goes up whenever a program is reloaded, after which whatever was cached from the old one is stale.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// The name and the defines of each program that a pass has had to wait for, in order.
    pub fn late_programs(&self) -> &[String] {
        &self.late_programs
    }

    /// Whether the user's folder of shaders has a file at `path`, which is then used in place of any shipped one.
    pub fn has_users_file(&self, path: &str) -> bool {
        self.builds.sources.files.in_folder(path).is_some()
    }

    /// The errors of programs in use whose files are broken at the moment, without repeats.
    pub fn errors(&self) -> Vec<&str> {
        let failures = self.entries.values().filter_map(|entry| entry.latest.outcome.as_ref().err());
        let mut errors: Vec<&str> = failures.map(String::as_str).collect();
        errors.sort_unstable();
        errors.dedup();
        errors
    }

    /// The lines of those errors, each once, though a broken include has them come from many programs.
    pub(crate) fn messages(&self) -> Vec<&str> {
        diagnostics::distinct(self.errors())
    }

    /// The path and the expanded text of every stage of every program so far.
    pub fn sources(&self) -> impl Iterator<Item = (&str, &str)> {
        let sources = self.builds.finished.values().flat_map(|build| &build.sources);
        sources.map(|source| (source.path(), source.text.as_str()))
    }

    /// A line for each program that uses more of something than OpenGL 4.5 guarantees, and may fail on another driver.
    pub fn beyond_minimums(&self) -> Vec<String> {
        let builds = self.builds.finished.iter();
        let programs = builds.filter_map(|(key, build)| Some((key.name(), build.outcome.as_ref().ok()?)));
        programs
            .flat_map(|(name, program)| program.excesses().map(move |excess| format!("{name} has {excess}")))
            .collect()
    }

    pub(crate) fn get(&mut self, recipe: &Recipe) -> Result<Rc<Program>> {
        if let Some(entry) = self.entries.get(recipe) {
            return entry.program();
        }
        let key = self.builds.sources.key(recipe);
        if !self.builds.finished.contains_key(&key) {
            log::debug!("a pass waits for {key}");
            self.late_programs.push(key.to_string());
            self.ahead = None;
        }
        let latest = self.builds.wait_for(&key);
        let entry = Entry { program: latest.outcome.clone().ok(), latest };
        self.entries.entry(recipe.clone()).or_insert(entry).program()
    }

    /// Works for about `budget` on the programs of those `recipes` that no pass has used yet.
    pub(crate) fn compile<'a>(&mut self, recipes: impl Iterator<Item = &'a Recipe>, budget: Duration) -> Compilation {
        let recipes = recipes.filter(|recipe| !self.entries.contains_key(*recipe));
        let keys = list::without_repeats(recipes.map(|recipe| self.builds.sources.key(recipe)).collect());
        if keys.iter().any(|key| !self.builds.finished.contains_key(key)) {
            self.ahead = None;
        }
        self.builds.advance(&keys, budget)
    }

    /// The same for the programs that `name_programs` lists.
    pub(crate) fn compile_ahead(
        &mut self,
        budget: Duration,
        name_programs: impl FnOnce(&mut ProgramList),
    ) -> Compilation {
        let ahead = self.ahead.get_or_insert_with(|| {
            let mut list = ProgramList::new(&self.builds.gpu);
            name_programs(&mut list);
            let keys = list.keys(&mut self.builds.sources);
            Ahead { progress: Compilation { total: keys.len(), ..Compilation::default() }, keys }
        });
        if !ahead.progress.is_done() {
            ahead.progress = self.builds.advance(&ahead.keys, budget);
        }
        ahead.progress
    }

    /// Every program that a pass has used: the broken ones, then the rest by name.
    pub(crate) fn list(&self) -> Vec<Listing> {
        let is_used = |build: &Rc<Build>| self.entries.values().any(|entry| Rc::ptr_eq(&entry.latest, build));
        let listing = |(key, build): (&Recipe, &Rc<Build>)| Listing {
            recipe: key.clone(),
            error: build.outcome.clone().err(),
            tree: build.sources.iter().flat_map(Expanded::tree).collect(),
        };
        let mut list: Vec<_> = self.builds.finished.iter().filter(|(_, build)| is_used(build)).map(listing).collect();
        list.sort_by_cached_key(|one| (one.error.is_none(), one.recipe.name().to_owned(), format!("{:?}", one.recipe)));
        list
    }

    pub(crate) fn files(&mut self) -> &mut ShaderFiles {
        &mut self.builds.sources.files
    }

    pub(crate) fn reload_changed(&mut self) {
        self.builds.sources.end_frame();
        if self.auto_reload && self.builds.sources.files.take_change() {
            self.reload();
        }
    }

    /// Rebuilds each program in use whose text has changed. The others are left to compiling ahead, which starts again.
    pub(crate) fn reload(&mut self) {
        self.builds.drop_outdated();
        self.ahead = None;
        let mut new_errors = Vec::new();
        for (recipe, entry) in &mut self.entries {
            // An edit may have made the shader read another define, so the key is worked out anew.
            let key = self.builds.sources.key(recipe);
            let is_news = !self.builds.finished.contains_key(&key);
            let latest = self.builds.wait_for(&key);
            if Rc::ptr_eq(&latest, &entry.latest) {
                continue;
            }
            match &latest.outcome {
                Err(error) if is_news => new_errors.push(error.clone()),
                Ok(_) if is_news => log::info!("reloaded {}", recipe.name()),
                _ => {}
            }
            if let Ok(program) = &latest.outcome {
                entry.program = Some(program.clone());
                self.generation += 1;
            }
            entry.latest = latest;
        }
        if !new_errors.is_empty() {
            log::error!("{}", diagnostics::distinct(new_errors.iter().map(String::as_str)).join("\n"));
        }
    }
}

impl Entry {
    fn program(&self) -> Result<Rc<Program>> {
        match &self.program {
            Some(program) => Ok(program.clone()),
            None => self.latest.outcome.clone().map_err(|error| anyhow!(error)),
        }
    }
}

impl Recipe {
    /// The path of the last stage.
    pub fn name(&self) -> &str {
        self.stages.last().map_or("", |(_, path)| path)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.name())?;
        self.defines.iter().try_for_each(|(name, value)| write!(out, " {name}={value}"))
    }
}
