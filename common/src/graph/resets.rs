//! Tests of the two defences against a reset of the GPU: drawing in bands, and saying so when it happens all the same.

use super::Graph;
use crate::gl::spy::{self, Call};
use crate::gl::{Blend, Format, Gpu, Texture, TextureSpec};
use crate::shader::ShaderFiles;

/// Adds a ramp of 4 × 7 numbers to zeros, and returns the sums. A row that is drawn twice, or never, shows in them.
fn add_ramp(gpu: &Gpu, pixels_per_band: u32) -> anyhow::Result<Vec<f32>> {
    let mut graph = Graph::new(gpu, ShaderFiles::embedded());
    let spec = TextureSpec::new(Format::R32F, [4, 7]);
    let numbers: Vec<f32> = (1..=28_u8).map(f32::from).collect();
    let ramp = Texture::from_floats(gpu, "ramp", spec, &numbers);
    let sums = graph.texture("sums", spec);
    graph.fullscreen("post/copy.frag").read("from", &ramp).blend(Blend::Add).write_in_bands(&sums, pixels_per_band);
    graph.execute(&[&sums])?;
    Ok(graph.download(&sums).values().to_vec())
}

#[test]
fn each_band_is_submitted_on_its_own_and_the_picture_is_the_same() {
    let gpu = spy::spied_gpu();
    spy::take_calls();
    let whole = add_ramp(&gpu, 28).unwrap();
    assert!(whole.iter().all(|&sum| sum > 0.0));
    assert_eq!(spy::take_calls(), [Call::Draw, Call::ReadTexture]);
    for (pixels_per_band, bands) in [(27, 2), (13, 3), (0, 7)] {
        assert_eq!(add_ramp(&gpu, pixels_per_band).unwrap(), whole);
        let mut calls = spy::take_calls();
        assert_eq!(calls.pop(), Some(Call::ReadTexture));
        assert_eq!(calls, vec![[Call::Draw, Call::Flush]; bands].concat());
    }
    assert_eq!(add_ramp(&gpu, 28).unwrap(), whole, "the scissor test was left on");
}

#[test]
fn a_lost_context_fails_every_later_frame_with_its_own_message() {
    let gpu = spy::lost_gpu();
    for _ in 0..2 {
        let error = add_ramp(&gpu, 28).unwrap_err().to_string();
        assert!(error.starts_with("the OpenGL context was lost"), "{error}");
    }
}
