//! Framebuffers: the textures that a draw writes to.

use anyhow::{Result, ensure};
use glow::HasContext;

use super::{Format, Gpu, Texture, created};
use crate::math::Size;

pub(crate) struct Framebuffer {
    gpu: Gpu,
    name: glow::Framebuffer,
    size: Size,
    attachments_exist: Vec<Box<dyn Fn() -> bool>>,
}

impl Framebuffer {
    /// Colour textures become the fragment shader's outputs 0, 1, … in order; a depth texture may stand anywhere.
    pub fn new(gpu: &Gpu, label: &str, attachments: &[Texture], layer: Option<u32>) -> Result<Self> {
        let same_size = attachments.iter().all(|texture| texture.size() == attachments[0].size());
        ensure!(same_size && !attachments.is_empty(), "a draw needs targets, all of one size");
        let gl = gpu.gl();
        let name = created(unsafe { gl.create_named_framebuffer() });
        let attachments_exist = attachments.iter().map(|texture| Box::new(texture.watch()) as _).collect();
        let framebuffer = Self { gpu: gpu.clone(), name, size: attachments[0].size(), attachments_exist };
        let mut outputs = Vec::new();
        for texture in attachments {
            let mut point = glow::DEPTH_ATTACHMENT;
            if texture.format() != Format::Depth32F {
                point = glow::COLOR_ATTACHMENT0 + outputs.len() as u32;
                outputs.push(point);
            }
            match layer {
                None => unsafe { gl.named_framebuffer_texture(Some(name), point, Some(texture.name()), 0) },
                Some(layer) => unsafe {
                    gl.named_framebuffer_texture_layer(Some(name), point, Some(texture.name()), 0, layer as i32)
                },
            }
        }
        unsafe { gl.named_framebuffer_draw_buffers(Some(name), &outputs) };
        gpu.label(glow::FRAMEBUFFER, name.0, label);
        gpu.check()?;
        let status = unsafe { gl.check_named_framebuffer_status(Some(name), glow::FRAMEBUFFER) };
        ensure!(status == glow::FRAMEBUFFER_COMPLETE, "the driver cannot draw to these targets ({status:#x})");
        Ok(framebuffer)
    }

    /// Whether one of its textures has been dropped.
    pub fn is_orphaned(&self) -> bool {
        !self.attachments_exist.iter().all(|exists| exists())
    }

    pub fn bind(&self) {
        let [width, height] = self.size;
        unsafe {
            self.gpu.gl().bind_framebuffer(glow::FRAMEBUFFER, Some(self.name));
            // Only `Srgba8` targets are encoded by this; the window, which holds finished pictures, must not be.
            self.gpu.gl().enable(glow::FRAMEBUFFER_SRGB);
            self.gpu.gl().viewport(0, 0, width as i32, height as i32);
        }
    }

    /// Binds it and sets every attachment to zero, which in reversed depth is infinitely far.
    pub fn clear(&self) {
        self.bind();
        let gl = self.gpu.gl();
        unsafe {
            gl.depth_mask(true);
            gl.clear_color(0.0, 0.0, 0.0, 0.0);
            gl.clear_depth_f32(0.0);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
        }
    }

    /// Stretches the first attachment over the window, and leaves the window bound for the interface.
    pub fn present(&self, corner: [i32; 2], size: Size) {
        let [width, height] = self.size.map(|side| side as i32);
        let ([left, bottom], [right, top]) = (corner, [0, 1].map(|axis| corner[axis] + size[axis] as i32));
        let (gl, mask) = (self.gpu.gl(), glow::COLOR_BUFFER_BIT);
        unsafe {
            gl.disable(glow::FRAMEBUFFER_SRGB);
            gl.bind_framebuffer(glow::FRAMEBUFFER, None);
            // The gaps between panels show what is under them.
            gl.clear_color(0.0, 0.0, 0.0, 1.0);
            gl.clear(mask);
            gl.blit_named_framebuffer(
                Some(self.name),
                None,
                0,
                0,
                width,
                height,
                left,
                bottom,
                right,
                top,
                mask,
                glow::LINEAR,
            );
            gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL);
            gl.bind_sampler(0, None);
        }
    }
}

impl Drop for Framebuffer {
    fn drop(&mut self) {
        super::deleted();
        unsafe { self.gpu.gl().delete_framebuffer(self.name) }
    }
}
