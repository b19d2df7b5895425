//! For tests: a [`Gpu`] that notes some OpenGL calls on their way to the driver. It works by handing out addresses of
//! its own when the functions are loaded, so the code under test is exactly the code that ships.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_void};

use super::Gpu;

/// A call that has reached the driver.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Call {
    /// `glMemoryBarrier` with these bits.
    Barrier(u32),
    Dispatch,
    Draw,
    DrawIndirect,
    MakeMipmaps,
    ReadTexture,
    ReadBuffer,
    CopyBuffer,
    Flush,
}

thread_local! {
    static CALLS: RefCell<Vec<Call>> = const { RefCell::new(Vec::new()) };
}

/// The calls on this thread since the last time that this was asked.
pub(crate) fn take_calls() -> Vec<Call> {
    CALLS.take()
}

macro_rules! intercepted {
    ($($symbol:literal($($argument:ident: $type:ty),*) => $call:expr;)*) => {
        /// The address to hand out for the function `symbol`, which the driver has at `address`.
        fn intercept(symbol: &CStr, address: *const c_void) -> *const c_void {
            $(if symbol == $symbol {
                type Function = unsafe extern "system" fn($($type),*);
                thread_local!(static REAL: Cell<Option<Function>> = const { Cell::new(None) });
                unsafe extern "system" fn note_and_forward($($argument: $type),*) {
                    CALLS.with_borrow_mut(|calls| calls.push($call));
                    if let Some(real) = REAL.get() {
                        unsafe { real($($argument),*) }
                    }
                }
                // SAFETY: the signature is the one that the specification gives this symbol.
                REAL.set(unsafe { std::mem::transmute::<*const c_void, Option<Function>>(address) });
                return note_and_forward as *const c_void;
            })*
            address
        }
    };
}

intercepted! {
    c"glMemoryBarrier"(bits: u32) => Call::Barrier(bits);
    c"glDispatchCompute"(x: u32, y: u32, z: u32) => Call::Dispatch;
    c"glDrawArraysInstancedBaseInstance"(mode: u32, first: i32, count: i32, instances: i32, base: u32) => Call::Draw;
    c"glMultiDrawArraysIndirect"(mode: u32, offset: *const c_void, count: i32, stride: i32) => Call::DrawIndirect;
    c"glFlush"() => Call::Flush;
    c"glGenerateTextureMipmap"(name: u32) => Call::MakeMipmaps;
    c"glGetTextureImage"(name: u32, level: i32, format: u32, kind: u32, size: i32, to: *mut u8) => Call::ReadTexture;
    c"glGetNamedBufferSubData"(name: u32, offset: isize, size: isize, to: *mut u8) => Call::ReadBuffer;
    c"glCopyNamedBufferSubData"(from: u32, to: u32, start: isize, place: isize, size: isize) => Call::CopyBuffer;
}

/// A windowless context whose calls [`take_calls`] reports.
pub(crate) fn spied_gpu() -> Gpu {
    gpu_through(intercept)
}

/// A windowless context that has just been reset: it says so once, and gives no names to new buffers and textures.
pub(crate) fn lost_gpu() -> Gpu {
    thread_local!(static STATUS: Cell<u32> = const { Cell::new(glow::NO_ERROR) });
    extern "system" fn get_reset_status() -> u32 {
        STATUS.replace(glow::NO_ERROR)
    }
    extern "system" fn create_buffers(_count: i32, _names: *mut u32) {}
    extern "system" fn create_textures(_target: u32, _count: i32, _names: *mut u32) {}

    STATUS.set(glow::GUILTY_CONTEXT_RESET);
    gpu_through(|symbol, address| match symbol.to_bytes() {
        b"glGetGraphicsResetStatus" => get_reset_status as *const c_void,
        b"glCreateBuffers" => create_buffers as *const c_void,
        b"glCreateTextures" => create_textures as *const c_void,
        _ => address,
    })
}

/// A windowless context that calls the addresses which `intercept` gives for the driver's.
fn gpu_through(intercept: fn(&CStr, *const c_void) -> *const c_void) -> Gpu {
    type GetProcAddress = unsafe extern "system" fn(*const c_char) -> *const c_void;

    let owner = Gpu::windowless().expect("tests need OpenGL 4.5");
    // SAFETY: glutin has loaded this library already, and keeps it loaded. The signature is EGL's.
    let get_proc_address: GetProcAddress = unsafe {
        let egl = libloading::Library::new("libEGL.so.1").unwrap();
        *egl.get::<GetProcAddress>(b"eglGetProcAddress").unwrap()
    };
    let address_of = |symbol: &CStr| intercept(symbol, unsafe { get_proc_address(symbol.as_ptr()) });
    Gpu::adopt(&address_of, Box::new(owner)).unwrap()
}
