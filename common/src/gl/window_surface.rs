//! A window with an OpenGL 4.5 context, made with winit and glutin.

use std::ffi::{CStr, c_void};
use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow};
use glutin::config::{Config, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowAttributes};

use super::Gpu;
use super::context::{NO_DRIVER, create_context};
use crate::math::Size;

/// A window with a current context. It closes when it and every [`Gpu`] handle have been dropped.
pub(crate) struct WindowSurface(Rc<Parts>);

/// In the order in which they must be dropped.
struct Parts {
    context: PossiblyCurrentContext,
    surface: Surface<glutin::surface::WindowSurface>,
    window: Window,
}

impl WindowSurface {
    /// Opens a window, and makes a context for it current on this thread.
    pub fn open(events: &ActiveEventLoop, attributes: WindowAttributes) -> Result<(Self, Gpu)> {
        let surface = Self::open_bare(events, attributes)?;
        let gpu = Gpu::adopt(&|name| surface.address_of(name), Box::new(surface.0.clone()))?;
        Ok((surface, gpu))
    }

    /// The same, with nothing set on the context.
    pub fn open_bare(events: &ActiveEventLoop, attributes: WindowAttributes) -> Result<Self> {
        // ANCHOR: open
        let (window, config) = create_window(events, attributes)?;
        let display = config.display();
        let context = create_context(&display, &config, Some(window.window_handle()?.as_raw()))?;
        let surface_attributes = window.build_surface_attributes(Default::default())?;
        let surface = unsafe { display.create_window_surface(&config, &surface_attributes) }?;
        let context = context.make_current(&surface)?;
        // ANCHOR_END: open
        if let Err(error) = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)) {
            log::debug!("no vertical sync: {error}");
        }
        Ok(Self(Rc::new(Parts { context, surface, window })))
    }

    pub fn window(&self) -> &Window {
        &self.0.window
    }

    /// The address of an OpenGL function, for a library that loads its own.
    pub fn address_of(&self, function: &CStr) -> *const c_void {
        self.0.context.display().get_proc_address(function)
    }

    /// Follows a change of the window's size. A minimised window has no size, and is left as it was.
    pub fn resize(&self, [width, height]: Size) {
        if let (Some(width), Some(height)) = (NonZeroU32::new(width), NonZeroU32::new(height)) {
            self.0.surface.resize(&self.0.context, width, height);
        }
    }

    /// Shows what has been drawn.
    pub fn swap(&self) -> Result<()> {
        self.0.window.pre_present_notify();
        Ok(self.0.surface.swap_buffers(&self.0.context)?)
    }
}

/// A window, and the format of its pixels. It needs only colour, since it gets nothing but finished pictures.
fn create_window(events: &ActiveEventLoop, attributes: WindowAttributes) -> Result<(Window, Config)> {
    let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
    let template = ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    let (window, config) = catch_unwind(AssertUnwindSafe(|| builder.build(events, template, plainest_config)))
        .map_err(|_| anyhow!(NO_DRIVER))?
        .map_err(|error| anyhow!("{NO_DRIVER} ({error})"))?;
    Ok((window.context("the window did not open")?, config))
}

/// Prefers a format that the GPU draws, then one with few samples, then one with no alpha.
fn plainest_config(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    let cost = |config: &Config| (!config.hardware_accelerated(), config.num_samples(), config.alpha_size());
    // glutin-winit gives this function no way to fail, so an empty list unwinds out of it, silently.
    configs.min_by_key(cost).unwrap_or_else(|| resume_unwind(Box::new(())))
}
