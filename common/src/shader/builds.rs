//! Gives programs to the driver to compile, and keeps what comes of it. A driver may work on several at once.

use std::collections::HashMap;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::preprocess::Expanded;
use super::sources::Sources;
use super::{Compilation, Recipe, ShaderFiles, diagnostics};
use crate::gl::{BuildFailure, Gpu, Linking, Program};

/// One attempt at a program.
pub(super) struct Build {
    /// What the driver was given, a text for each stage.
    pub sources: Vec<Expanded>,
    /// The program, or why there is none.
    pub outcome: Result<Rc<Program>, String>,
}

/// A program that the driver may still be working on.
struct Started {
    sources: Vec<Expanded>,
    linking: Linking,
}

/// Every build of the files as they are now, by its [key](Sources::key).
pub(super) struct Builds {
    pub gpu: Gpu,
    pub sources: Sources,
    started: HashMap<Recipe, Started>,
    pub finished: HashMap<Recipe, Rc<Build>>,
}

impl Builds {
    pub fn new(gpu: &Gpu, files: ShaderFiles) -> Self {
        Self { gpu: gpu.clone(), sources: Sources::new(files), started: HashMap::new(), finished: HashMap::new() }
    }

    /// The build of `key`, however long that takes.
    pub fn wait_for(&mut self, key: &Recipe) -> Rc<Build> {
        self.start(key);
        self.finish(key);
        self.finished[key].clone()
    }

    /// Starts the builds of `keys` in order, and takes in those that the driver has done. It stops after the program
    /// that uses up the `budget`, because some drivers do most of their work before `glLinkProgram` returns.
    pub fn advance(&mut self, keys: &[Recipe], budget: Duration) -> Compilation {
        let began = Instant::now();
        for key in keys {
            if self.finished.contains_key(key) {
                continue;
            }
            self.start(key);
            if self.started.get(key).is_some_and(|started| started.linking.is_done()) {
                self.finish(key);
            }
            if began.elapsed() >= budget {
                break;
            }
        }
        let builds = || keys.iter().filter_map(|key| self.finished.get(key));
        let failed = builds().filter(|build| build.outcome.is_err()).count();
        Compilation { ready: builds().count(), failed, total: keys.len() }
    }

    /// Reads the files again, and drops each build whose expanded text is no longer what it was. That follows includes
    /// by itself.
    pub fn drop_outdated(&mut self) {
        self.sources.forget();
        self.started.clear();
        self.finished.retain(|key, build| self.sources.expand(key).is_ok_and(|sources| sources == build.sources));
    }

    fn start(&mut self, key: &Recipe) {
        if self.finished.contains_key(key) || self.started.contains_key(key) {
            return;
        }
        crate::profile::event!("compile", key.name());
        match self.sources.expand(key) {
            Ok(sources) => {
                let stages: Vec<_> =
                    key.stages.iter().zip(&sources).map(|((stage, _), source)| (*stage, &*source.text)).collect();
                let linking = Linking::start(&self.gpu, key.name(), &stages);
                self.started.insert(key.clone(), Started { sources, linking });
            }
            Err(error) => {
                let build = Build { sources: Vec::new(), outcome: Err(format!("{error:#}")) };
                self.finished.insert(key.clone(), Rc::new(build));
            }
        }
    }

    fn finish(&mut self, key: &Recipe) {
        let Some(Started { sources, linking }) = self.started.remove(key) else { return };
        let outcome = linking.finish().map(Rc::new).map_err(|BuildFailure { stage, log }| match stage {
            Some(index) => diagnostics::locate(&log, &sources[index]),
            None => format!("{} does not link: {}", key.name(), log.trim()),
        });
        if let Err(error) = &outcome {
            log::debug!("{key} fails: {error}");
        }
        self.finished.insert(key.clone(), Rc::new(Build { sources, outcome }));
    }
}
