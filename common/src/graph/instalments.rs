//! Runs a frame a few passes at a time, so that a window can answer its user in the middle of a slow one.

use std::time::Instant;

use anyhow::Result;

use super::node::{Node, Work};
use super::{Graph, culling};
use crate::gl::Texture;

/// A frame that has begun to run. It must be run to its end before the next is recorded.
pub(crate) struct Instalments {
    /// Those still to come, each with whether anything needs it.
    passes: std::vec::IntoIter<(Node, bool)>,
    total: usize,
    /// Whether to wait for each pass. Without that, the clock tells only how long the passes took to hand over.
    is_paced: bool,
}

impl Instalments {
    /// Whether the frame has ended.
    pub fn is_done(&self) -> bool {
        self.passes.len() == 0
    }

    /// The share of its passes that it has left behind.
    pub fn share_done(&self) -> f32 {
        1.0 - self.passes.len() as f32 / self.total.max(1) as f32
    }

    /// The name of the pass that comes next. An upload is too brief to count.
    pub fn next_pass(&self) -> Option<&str> {
        let mut passes = self.passes.as_slice().iter().map(|(pass, _)| pass);
        passes.find(|pass| !matches!(pass.work, Work::Upload { .. })).map(|pass| &*pass.name)
    }
}

impl Graph {
    /// Begins what [`Graph::execute`] does in one go. A frame that is known to be slow should be `is_paced`.
    pub(crate) fn begin_instalments(&mut self, outputs: &[&Texture], is_paced: bool) -> Instalments {
        let passes = std::mem::take(&mut self.nodes);
        let needed = culling::needed_passes(&passes, outputs);
        self.begin_frame();
        let passes: Vec<_> = passes.into_iter().zip(needed).collect();
        Instalments { total: passes.len(), passes: passes.into_iter(), is_paced }
    }

    /// Runs at least one pass, and more until the `deadline`. The frame ends with its last pass, or with an error.
    pub(crate) fn run_instalment(&mut self, frame: &mut Instalments, deadline: Instant) -> Result<()> {
        crate::profile::scope!("execute");
        self.is_paced = frame.is_paced;
        let outcome = self.run_until(frame, deadline);
        self.is_paced = false;
        if outcome.is_ok() && !frame.is_done() {
            frame.is_paced = true;
            return Ok(());
        }
        frame.passes = Vec::new().into_iter();
        self.conclude(outcome)
    }

    fn run_until(&mut self, frame: &mut Instalments, deadline: Instant) -> Result<()> {
        for (pass, is_needed) in &mut frame.passes {
            self.run_if_needed(&pass, is_needed)?;
            if Instant::now() >= deadline {
                break;
            }
        }
        Ok(())
    }
}

#[test]
fn a_frame_in_instalments_runs_the_same_passes_to_the_same_picture_and_is_reported_whole() {
    use crate::gl::{Format, Gpu, TextureSpec};

    let gpu = Gpu::windowless().unwrap();
    let mut graph = Graph::new(&gpu, crate::shader::ShaderFiles::embedded());
    let source = Texture::from_floats(&gpu, "source", TextureSpec::new(Format::R32F, [1, 1]), &[0.25]);
    let [middle, unused, last] = ["middle", "unused", "last"].map(|name| graph.image(name, Format::R32F, [1, 1]));
    graph.fullscreen("post/copy.frag").named("first").read("from", &source).write(&middle);
    graph.fullscreen("post/copy.frag").named("unused").read("from", &source).write(&unused);
    graph.fullscreen("post/copy.frag").named("second").read("from", &middle).write(&last);

    // The deadline is past, so each instalment is a single pass.
    graph.set_profiling(true);
    let mut frame = graph.begin_instalments(&[&last], false);
    for next in ["first", "unused", "second"] {
        assert_eq!((frame.next_pass(), graph.download(&last).values()), (Some(next), &[0.0][..]));
        assert!(graph.passes_run().is_empty() && graph.draw_calls() == 0 && graph.costs().is_empty());
        graph.run_instalment(&mut frame, Instant::now()).unwrap();
    }
    assert!(frame.is_done());
    assert_eq!(graph.passes_run(), ["first", "second"]);
    assert_eq!(graph.download(&last).values(), [0.25]);
    gpu.finish();
    assert_eq!(graph.costs().iter().map(|cost| &*cost.name).collect::<Vec<_>>(), ["first", "second"]);
}
