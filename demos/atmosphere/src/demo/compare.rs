//! Two methods side by side, or the error of one against the other.

use groundup_common::gl::{Buffer, Format, Texture};
use groundup_common::graph::{Graph, Readback};
use groundup_common::math::Vec2;

pub fn split(graph: &mut Graph, left: &Texture, right: &Texture, position: f32) -> Texture {
    let hdr = graph.image("hdr", Format::Rgba16F, left.size());
    graph
        .fullscreen("atmosphere/split.frag")
        .read("left", left)
        .read("right", right)
        .set("position", position)
        .write(&hdr);
    hdr
}

/// Measures the mean relative error in luminance.
#[derive(Default)]
pub struct ErrorMeter {
    rows: Option<Buffer<Vec2>>,
    readback: Readback<Vec2>,
}

impl ErrorMeter {
    /// Returns the error as a picture.
    pub fn measure(&mut self, graph: &mut Graph, judged: &Texture, truth: &Texture) -> Texture {
        let height = truth.size()[1];
        self.rows.take_if(|rows| rows.length() != height as usize);
        let rows =
            self.rows.get_or_insert_with(|| Buffer::new(graph.gpu(), "errors", &vec![Vec2::zeros(); height as usize]));
        self.readback.poll(graph, rows);
        let pass = graph.compute("atmosphere/error.comp").read("judged", judged).read("truth", truth);
        pass.write_buffer("Rows", rows).dispatch([height, 1]);

        let picture = graph.image("error", Format::Rgba8, truth.size());
        graph.fullscreen("atmosphere/error.frag").read("judged", judged).read("truth", truth).write(&picture);
        picture
    }

    /// As of a few frames ago.
    pub fn recent(&self) -> f64 {
        mean(self.readback.latest())
    }

    /// As of the last frame, for which this waits.
    pub fn latest(&self, graph: &mut Graph) -> Option<f64> {
        self.rows.as_ref().map(|rows| mean(&graph.download_buffer(rows)))
    }
}

fn mean(rows: &[Vec2]) -> f64 {
    let sum: Vec2 = rows.iter().sum();
    f64::from(sum.x / sum.y.max(1.0))
}
