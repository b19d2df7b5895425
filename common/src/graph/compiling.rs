//! Compiling programs in slices, before the passes that need them run, so that no frame has to wait for the compiler.

use std::time::Duration;

use anyhow::Result;

use super::{Graph, culling};
use crate::gl::Texture;
use crate::shader::{Compilation, ProgramList};

impl Graph {
    /// Works for about `budget`, and on at least one program, on those that [`Graph::execute`] would need for
    /// `outputs`. The passes stay recorded.
    pub fn compile_recorded(&mut self, outputs: &[&Texture], budget: Duration) -> Compilation {
        crate::profile::scope!("compile");
        let needed = culling::needed_passes(&self.nodes, outputs);
        let recipes = self.nodes.iter().zip(needed).filter(|(_, is_needed)| *is_needed).map(|(node, _)| &node.recipe);
        self.shaders.compile(recipes.filter(|recipe| !recipe.stages.is_empty()), budget)
    }

    /// Ends the frame like [`Graph::execute`], but only fetches the program of each pass, and runs none.
    pub(crate) fn rehearse(&mut self, outputs: &[&Texture]) -> Result<()> {
        let passes = std::mem::take(&mut self.nodes);
        let needed = culling::needed_passes(&passes, outputs);
        self.end_frame();
        for (pass, is_needed) in passes.iter().zip(needed) {
            if is_needed && !pass.recipe.stages.is_empty() {
                self.shaders.get(&pass.recipe)?;
            }
        }
        Ok(())
    }

    /// Works for about `budget`, and on at least one program, on those that `name_programs` lists. Call it after every
    /// frame: once they are done, it costs nothing. It asks for the list again when a pass has had to wait for a
    /// program, as after a change of settings, and when shaders have been reloaded.
    pub fn compile_ahead(&mut self, budget: Duration, name_programs: impl FnOnce(&mut ProgramList)) -> Compilation {
        crate::profile::scope!("compile");
        self.shaders.compile_ahead(budget, name_programs)
    }
}
