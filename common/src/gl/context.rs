//! Making an OpenGL 4.5 core context with glutin: in a window, or with no display at all.

use std::ffi::{CStr, c_void};
use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use anyhow::{Context, Result, anyhow};
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowAttributes};

use super::Gpu;
use crate::math::Size;

const NO_DRIVER: &str =
    "no OpenGL driver was found; install one (on Debian and Ubuntu: libegl1 libgl1 libgl1-mesa-dri)";

fn version_4_5() -> ContextAttributesBuilder {
    ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(4, 5))))
        .with_profile(GlProfile::Core)
        .with_debug(cfg!(debug_assertions))
}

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
        let through_egl = surfaceless();
        #[cfg(windows)]
        let through_egl = through_egl.or_else(|_| hidden_window());
        through_egl
    }
}

fn surfaceless() -> Result<Gpu> {
    use glutin::api::egl::{device::Device, display::Display};

    let open = |device: &Device| -> Result<Gpu> {
        let display = unsafe { Display::with_device(device, None) }.context(NO_DRIVER)?;
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty()).build();
        let config = unsafe { display.find_configs(template) }.context(NO_DRIVER)?.next().context(NO_DRIVER)?;
        let context = unsafe { display.create_context(&config, &version_4_5().build(None)) }.map_err(too_old)?;
        Gpu::adopt(&|name| display.get_proc_address(name), Box::new(context.make_current_surfaceless()?))
    };
    let mut devices: Vec<Device> = Device::query_devices().map_err(|_| anyhow!(NO_DRIVER))?.collect();
    devices.sort_by_key(|device| device.extensions().contains("EGL_MESA_device_software"));
    let mut outcome = Err(anyhow!(NO_DRIVER));
    for device in &devices {
        outcome = outcome.or_else(|_| open(device));
    }
    outcome
}

/// Windows has no EGL, so the context belongs to a window that is never shown.
#[cfg(windows)]
fn hidden_window() -> Result<Gpu> {
    use winit::event_loop::EventLoop;
    use winit::platform::windows::EventLoopBuilderExtWindows;

    // A process gets one event loop, and tests need many contexts: one parked thread owns the loop and the window.
    static WINDOW: std::sync::OnceLock<Option<Window>> = std::sync::OnceLock::new();
    let window = WINDOW.get_or_init(|| {
        let (sender, receiver) = std::sync::mpsc::channel();
        std::thread::spawn(move || {
            let Ok(events) = EventLoop::builder().with_any_thread(true).build() else { return };
            #[allow(deprecated)]
            let _ = sender.send(events.create_window(Window::default_attributes().with_visible(false)).ok());
            drop(sender);
            loop {
                std::thread::park();
            }
        });
        receiver.recv().ok().flatten()
    });
    let window = window.as_ref().context("cannot create a hidden window for OpenGL")?;
    // SAFETY: the handle is only given to WGL, which may use it from any thread, and the window is never dropped.
    let handle = unsafe { winit::platform::windows::WindowExtWindows::window_handle_any_thread(window) }?.as_raw();
    let system =
        winit::raw_window_handle::RawDisplayHandle::Windows(winit::raw_window_handle::WindowsDisplayHandle::new());
    let preference = glutin::display::DisplayApiPreference::Wgl(Some(handle));
    let display = unsafe { glutin::display::Display::new(system, preference) }.context(NO_DRIVER)?;
    let template = ConfigTemplateBuilder::new().compatible_with_native_window(handle).build();
    let config = unsafe { display.find_configs(template) }?.next().context(NO_DRIVER)?;
    let context = unsafe { display.create_context(&config, &version_4_5().build(Some(handle))) }.map_err(too_old)?;
    let attributes = glutin::surface::SurfaceAttributesBuilder::<glutin::surface::WindowSurface>::new();
    let surface =
        unsafe { display.create_window_surface(&config, &attributes.build(handle, NonZeroU32::MIN, NonZeroU32::MIN)) }?;
    let context = context.make_current(&surface)?;
    Gpu::adopt(&|name| display.get_proc_address(name), Box::new((context, surface)))
}

/// A window with a current context. It closes when it and every [`Gpu`] handle have been dropped.
pub(crate) struct WindowSurface(Rc<Parts>);

/// In the order in which they must be dropped.
struct Parts {
    context: PossiblyCurrentContext,
    surface: Surface<glutin::surface::WindowSurface>,
    window: Window,
}

impl WindowSurface {
    pub fn open(events: &winit::event_loop::ActiveEventLoop, attributes: WindowAttributes) -> Result<(Self, Gpu)> {
        let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
        let template = ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
        // glutin-winit gives its picker no way to fail, so an empty list unwinds out of it, silently.
        let plainest = |configs: Box<dyn Iterator<Item = Config> + '_>| {
            let cost = |config: &Config| (!config.hardware_accelerated(), config.num_samples(), config.alpha_size());
            configs.min_by_key(cost).unwrap_or_else(|| resume_unwind(Box::new(())))
        };
        let (window, config) = catch_unwind(AssertUnwindSafe(|| builder.build(events, template, plainest)))
            .map_err(|_| anyhow!(NO_DRIVER))?
            .map_err(|error| anyhow!("{NO_DRIVER} ({error})"))?;
        let window = window.context("the window did not open")?;
        let display = config.display();
        let attributes = version_4_5().build(Some(window.window_handle()?.as_raw()));
        let context = unsafe { display.create_context(&config, &attributes) }.map_err(too_old)?;
        let surface =
            unsafe { display.create_window_surface(&config, &window.build_surface_attributes(Default::default())?) }?;
        let context = context.make_current(&surface)?;
        if let Err(error) = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)) {
            log::debug!("no vertical sync: {error}");
        }
        let parts = Rc::new(Parts { context, surface, window });
        let gpu = Gpu::adopt(&|name| display.get_proc_address(name), Box::new(parts.clone()))?;
        Ok((Self(parts), gpu))
    }

    pub fn window(&self) -> &Window {
        &self.0.window
    }

    pub fn address_of(&self, function: &CStr) -> *const c_void {
        self.0.context.display().get_proc_address(function)
    }

    pub fn resize(&self, [width, height]: Size) {
        if let (Some(width), Some(height)) = (NonZeroU32::new(width), NonZeroU32::new(height)) {
            self.0.surface.resize(&self.0.context, width, height);
        }
    }

    pub fn swap(&self) -> Result<()> {
        self.0.window.pre_present_notify();
        Ok(self.0.surface.swap_buffers(&self.0.context)?)
    }
}
