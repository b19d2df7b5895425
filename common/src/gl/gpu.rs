//! The current OpenGL context: its functions, its limits, and the errors that it has reported.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use anyhow::{Result, bail, ensure};
use glow::HasContext;

use super::entry_points::EntryPoints;
use super::inventory::Inventory;
use super::texture::Storage;
use super::{RawBuffer, bind_to_edit, calls};

const CONTEXT_LOST: &str = "the OpenGL context was lost: the system has reset the GPU, as it does when some work takes \
    too long or the driver is updated; start again, and if it recurs, try a smaller --size or a lower --quality";

/// Who draws, and within which limits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Driver {
    /// `GL_RENDERER`.
    pub renderer: String,
    /// `GL_VERSION`.
    pub version: String,
    /// Whether the CPU does the drawing.
    pub is_software: bool,
    /// The longest side of a 2D texture or a viewport, in pixels.
    pub max_size: u32,
    /// Whether vertex shaders can read storage blocks, which OpenGL 4.5 does not guarantee.
    pub has_vertex_storage: bool,
    /// Whether it can be asked if a program has finished compiling, without waiting for that.
    pub(crate) has_parallel_compile: bool,
    /// A uniform block must start at a multiple of this many bytes in its buffer.
    pub(crate) uniform_alignment: usize,
}

/// A shared handle to an OpenGL 4.5 context that is current on this thread.
#[derive(Clone)]
pub struct Gpu(Rc<Context>);

/// The first error that the driver has reported since the last check. The driver may report from any thread.
type FirstError = Arc<Mutex<Option<String>>>;

struct Context {
    gl: glow::Context,
    /// The functions that glow lacks.
    extra: EntryPoints,
    driver: Driver,
    first_error: FirstError,
    /// Whether the GPU has been reset. The driver says so only until the reset is over, but the context stays useless.
    is_lost: Cell<bool>,
    textures: Inventory<Storage>,
    buffers: Inventory<RawBuffer>,
    /// What keeps the context alive. It is the last field, so it is dropped last.
    _owner: Box<dyn Any>,
}

thread_local! {
    static CURRENT: RefCell<Weak<Context>> = const { RefCell::new(Weak::new()) };
}

impl Gpu {
    /// The context of this thread, if it has one.
    pub(crate) fn current() -> Option<Self> {
        CURRENT.with_borrow(Weak::upgrade).map(Self)
    }

    /// Wraps the context that `owner` keeps current, and sets the project's conventions on it.
    /// `address_of` finds an OpenGL function by its name.
    pub(super) fn adopt(address_of: &dyn Fn(&CStr) -> *const c_void, owner: Box<dyn Any>) -> Result<Self> {
        // Every call goes through a wrapper, which can record it.
        let recorded = |function: &CStr| calls::intercept(function, address_of(function));
        // A driver that lacks some of the functions is too old, which the check of its version puts better.
        let workaround = bind_to_edit::prepare(&recorded);
        let address_of = |function: &CStr| bind_to_edit::substitute(function).unwrap_or_else(|| recorded(function));
        let mut gl = unsafe { glow::Context::from_loader_function_cstr(address_of) };
        let driver = describe(&gl);
        ensure!(
            (gl.version().major, gl.version().minor) >= (4, 5),
            "this demo needs OpenGL 4.5, but {} offers {}; update the graphics driver",
            driver.renderer,
            driver.version
        );
        workaround?;
        let extra = EntryPoints::load(&address_of)?;
        let first_error = listen_for_errors(&mut gl);
        set_conventions(&gl, &extra);
        let context = Rc::new(Context {
            gl,
            extra,
            driver,
            first_error,
            is_lost: Cell::new(false),
            textures: Inventory::new(),
            buffers: Inventory::new(),
            _owner: owner,
        });
        CURRENT.set(Rc::downgrade(&context));
        Ok(Self(context))
    }

    /// Who draws, and within which limits.
    pub fn driver(&self) -> &Driver {
        &self.0.driver
    }

    /// Waits until all commands so far have run.
    pub fn finish(&self) {
        unsafe { self.gl().finish() }
    }

    // ANCHOR: check
    /// Fails if OpenGL has reported an error since the last call.
    pub fn check(&self) -> Result<()> {
        self.check_not_lost()?;
        let code = unsafe { self.gl().get_error() };
        let message = self.0.first_error.lock().ok().and_then(|mut first| first.take());
        match (code, message) {
            (glow::OUT_OF_MEMORY, _) => bail!("out of graphics memory; try a smaller --size or a lower --quality"),
            (_, Some(message)) => bail!("OpenGL error: {message}"),
            (glow::NO_ERROR, None) => Ok(()),
            (code, None) => bail!("OpenGL error {code:#06x}"),
        }
    }
    // ANCHOR_END: check

    /// Fails if the GPU has ever been reset. From then on, the driver ignores every call, and reads return nothing.
    pub(crate) fn check_not_lost(&self) -> Result<()> {
        if unsafe { (self.extra().get_graphics_reset_status)() } != glow::NO_ERROR {
            self.0.is_lost.set(true);
        }
        ensure!(!self.0.is_lost.get(), CONTEXT_LOST);
        Ok(())
    }

    /// Makes earlier stores by shaders visible to the kinds of access in `bits`.
    pub(crate) fn memory_barrier(&self, bits: u32) {
        unsafe { self.gl().memory_barrier(bits) }
    }

    /// Runs `commands` inside a named group, which RenderDoc shows as one event.
    pub(crate) fn debug_group<T>(&self, name: &str, commands: impl FnOnce() -> T) -> T {
        unsafe { self.gl().push_debug_group(glow::DEBUG_SOURCE_APPLICATION, 0, name) };
        let result = commands();
        unsafe { self.gl().pop_debug_group() };
        result
    }

    /// Gives an object the label by which RenderDoc and the driver's messages know it.
    pub(super) fn label(&self, kind: u32, name: std::num::NonZeroU32, label: &str) {
        unsafe { self.gl().object_label(kind, name.get(), Some(label)) }
    }

    pub(super) fn textures(&self) -> &Inventory<Storage> {
        &self.0.textures
    }

    pub(super) fn buffers(&self) -> &Inventory<RawBuffer> {
        &self.0.buffers
    }

    pub(super) fn gl(&self) -> &glow::Context {
        &self.0.gl
    }

    pub(super) fn extra(&self) -> &EntryPoints {
        &self.0.extra
    }
}

/// Has the driver describe each error in words, which says far more than the code from `glGetError`.
fn listen_for_errors(gl: &mut glow::Context) -> FirstError {
    let first_error = FirstError::default();
    let shared = first_error.clone();
    let on_message = move |source: u32, kind: u32, _id: u32, _severity: u32, message: &str| {
        // The compiler's messages reach the user through the info log, with file names.
        if kind == glow::DEBUG_TYPE_ERROR && source != glow::DEBUG_SOURCE_SHADER_COMPILER {
            log::error!("OpenGL: {message}");
            if let Ok(mut first) = shared.lock() {
                first.get_or_insert_with(|| message.to_owned());
            }
        } else if source != glow::DEBUG_SOURCE_APPLICATION {
            log::debug!("OpenGL: {message}");
        }
    };
    unsafe {
        gl.enable(glow::DEBUG_OUTPUT);
        // This is slower, but the message comes during the faulty call, where a debugger can stop.
        if cfg!(debug_assertions) {
            gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
        }
        gl.debug_message_callback(on_message);
    }
    first_error
}

/// Sets the state that never changes afterwards.
fn set_conventions(gl: &glow::Context, extra: &EntryPoints) {
    unsafe {
        // Depth runs from 0 to 1. OpenGL's usual -1 to 1 would throw away the precision that reversed depth gains.
        (extra.clip_control)(glow::LOWER_LEFT, glow::ZERO_TO_ONE);
        // The last pass dithers by itself, in the same way on every driver.
        gl.disable(glow::DITHER);
        // Vertex shaders choose the size of points.
        gl.enable(glow::PROGRAM_POINT_SIZE);
        // Rows of pixels have no padding between them, whether they are read back or uploaded.
        gl.pixel_store_i32(glow::PACK_ALIGNMENT, 1);
        gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
    }
}

/// Asks the driver for its name and its limits.
fn describe(gl: &glow::Context) -> Driver {
    let renderer = unsafe { gl.get_parameter_string(glow::RENDERER) };
    let lower_case = renderer.to_lowercase();
    let software_names = ["llvmpipe", "softpipe", "swiftshader", "basic render"];
    let parallel_compile_extensions = ["GL_KHR_parallel_shader_compile", "GL_ARB_parallel_shader_compile"];
    let integer = |parameter| unsafe { gl.get_parameter_i32(parameter) };
    Driver {
        is_software: software_names.iter().any(|name| lower_case.contains(name)),
        renderer,
        version: unsafe { gl.get_parameter_string(glow::VERSION) },
        max_size: integer(glow::MAX_TEXTURE_SIZE) as u32,
        has_vertex_storage: integer(glow::MAX_VERTEX_SHADER_STORAGE_BLOCKS) > 0,
        has_parallel_compile: parallel_compile_extensions.iter().any(|&name| gl.supported_extensions().contains(name)),
        // std140 rounds the size of a block up to that of a vec4.
        uniform_alignment: (integer(glow::UNIFORM_BUFFER_OFFSET_ALIGNMENT) as usize).max(size_of::<[f32; 4]>()),
    }
}
