//! Making an OpenGL 4.5 core context with glutin, with no window and no display at all.

use std::any::Any;
use std::ffi::{CStr, c_void};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow};
use glutin::api::egl::device::Device;
use glutin::api::egl::display::Display;
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Robustness, Version};
use glutin::prelude::*;
use winit::raw_window_handle::RawWindowHandle;

use super::Gpu;

pub(super) const NO_DRIVER: &str =
    "no OpenGL driver was found; install one (on Debian and Ubuntu: libegl1 libgl1 libgl1-mesa-dri)";

// ANCHOR: version
/// What every context is asked to be.
fn version_4_5() -> ContextAttributesBuilder {
    ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(4, 5))))
        .with_profile(GlProfile::Core)
        .with_debug(cfg!(debug_assertions))
}
// ANCHOR_END: version

/// Makes such a context. If the driver can, it is a robust one: only that kind is told when the GPU has been reset.
pub(super) fn create_context<D: GlDisplay>(
    display: &D,
    config: &D::Config,
    window: Option<RawWindowHandle>,
) -> Result<D::NotCurrentContext> {
    let create = |robustness| {
        let attributes = version_4_5().with_robustness(robustness).build(window);
        unsafe { display.create_context(config, &attributes) }
    };
    let robust = create(Robustness::RobustLoseContextOnReset);
    let robust = robust.inspect_err(|error| log::debug!("no robust context: {error}"));
    robust.or_else(|_| create(Robustness::NotRobust)).map_err(too_old)
}

/// The error for a driver that has refused to make the context.
fn too_old(error: glutin::error::Error) -> anyhow::Error {
    anyhow!("this demo needs OpenGL 4.5, which the graphics driver refused ({error}); update the driver")
}

impl Gpu {
    /// A context that needs no window, on a real GPU if there is one. A thread can have only one context current,
    /// so while any handle to the thread's context lives, this returns another.
    pub fn windowless() -> Result<Self> {
        if let Some(gpu) = Self::current() {
            return Ok(gpu);
        }
        let context = Rc::new(Windowless::new()?);
        Self::adopt(&|name| context.address_of(name), Box::new(context.clone()))
    }
}

/// A context that is current on this thread until it is dropped, and on which nothing has been set.
pub(crate) struct Windowless {
    _context: Box<dyn Any>,
    display: glutin::display::Display,
}

impl Windowless {
    /// Makes one, in the place of any context that the thread has.
    pub fn new() -> Result<Self> {
        let through_egl = surfaceless();
        #[cfg(windows)]
        let through_egl = through_egl.or_else(|_| in_hidden_window());
        through_egl
    }

    /// The address of an OpenGL function.
    pub fn address_of(&self, function: &CStr) -> *const c_void {
        self.display.get_proc_address(function)
    }
}

/// A context on the first of EGL's devices that gives one. Real GPUs are tried before the software renderer.
fn surfaceless() -> Result<Windowless> {
    let mut devices: Vec<Device> = Device::query_devices().map_err(|_| anyhow!(NO_DRIVER))?.collect();
    devices.sort_by_key(|device| device.extensions().contains("EGL_MESA_device_software"));
    let mut last_error = anyhow!(NO_DRIVER);
    for device in &devices {
        match surfaceless_on(device) {
            Ok(context) => return Ok(context),
            Err(error) => last_error = error,
        }
    }
    Err(last_error)
}

/// A context that has no surface to draw to, and so draws only to framebuffers of our own.
fn surfaceless_on(device: &Device) -> Result<Windowless> {
    let display = unsafe { Display::with_device(device, None) }.context(NO_DRIVER)?;
    let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty()).build();
    let config = unsafe { display.find_configs(template) }.context(NO_DRIVER)?.next().context(NO_DRIVER)?;
    let context = create_context(&display, &config, None)?;
    let current_context = context.make_current_surfaceless()?;
    Ok(Windowless { _context: Box::new(current_context), display: glutin::display::Display::Egl(display) })
}

/// A context that belongs to a window which is never shown.
#[cfg(windows)]
fn in_hidden_window() -> Result<Windowless> {
    use std::num::NonZeroU32;

    use winit::raw_window_handle::{RawDisplayHandle, WindowsDisplayHandle};

    let handle = super::hidden_window::handle()?;
    let system = RawDisplayHandle::Windows(WindowsDisplayHandle::new());
    let preference = glutin::display::DisplayApiPreference::Wgl(Some(handle));
    let display = unsafe { glutin::display::Display::new(system, preference) }.context(NO_DRIVER)?;
    let template = ConfigTemplateBuilder::new().compatible_with_native_window(handle).build();
    let config = unsafe { display.find_configs(template) }?.next().context(NO_DRIVER)?;
    let context = create_context(&display, &config, Some(handle))?;
    let attributes = glutin::surface::SurfaceAttributesBuilder::<glutin::surface::WindowSurface>::new();
    let surface =
        unsafe { display.create_window_surface(&config, &attributes.build(handle, NonZeroU32::MIN, NonZeroU32::MIN)) }?;
    let context = context.make_current(&surface)?;
    Ok(Windowless { _context: Box::new((context, surface)), display })
}
