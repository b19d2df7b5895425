//! A way round direct state access to buffers and vertex arrays, for Intel's Windows drivers. The Magnum engine's list
//! of driver workarounds reports that on some of them it makes the picture flicker, or leaves it blank.
//!
//! Each function here has the signature of one that edits an object by its name. It does the same in the older way: it
//! binds the object, and edits what is bound. The loader hands these out in place of the driver's, so no other code
//! has to know.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};

use anyhow::Result;

use super::entry_points::entry_points;

type Pointer = *const c_void;

/// If this is in the environment, 0 turns the workaround off and anything else turns it on, whatever the driver.
const OVERRIDE_VARIABLE: &str = "GROUNDUP_BIND_TO_EDIT";
/// No draw or dispatch uses this target, so binding a buffer to it disturbs nothing.
const EDITED: u32 = glow::COPY_WRITE_BUFFER;

entry_points! {
    OlderFunctions:
    get_string = c"glGetString" fn(u32) -> *const c_char;
    bind_buffer = c"glBindBuffer" fn(u32, u32);
    buffer_storage = c"glBufferStorage" fn(u32, isize, Pointer, u32);
    buffer_sub_data = c"glBufferSubData" fn(u32, isize, isize, Pointer);
    copy_buffer_sub_data = c"glCopyBufferSubData" fn(u32, u32, isize, isize, isize);
    get_buffer_sub_data = c"glGetBufferSubData" fn(u32, isize, isize, *mut c_void);
    bind_vertex_array = c"glBindVertexArray" fn(u32);
    bind_vertex_buffer = c"glBindVertexBuffer" fn(u32, u32, isize, i32);
    disable_vertex_attrib_array = c"glDisableVertexAttribArray" fn(u32);
    enable_vertex_attrib_array = c"glEnableVertexAttribArray" fn(u32);
    vertex_attrib_binding = c"glVertexAttribBinding" fn(u32, u32);
    vertex_attrib_format = c"glVertexAttribFormat" fn(u32, i32, u32, u8, u32);
    vertex_attrib_i_format = c"glVertexAttribIFormat" fn(u32, i32, u32, u32);
    vertex_binding_divisor = c"glVertexBindingDivisor" fn(u32, u32);
}

thread_local! {
    /// Those of this thread's context, if it needs the workaround.
    static OLDER: Cell<Option<OlderFunctions>> = const { Cell::new(None) };
}

/// Decides whether the context that is current needs the workaround.
pub(super) fn prepare(address_of: &dyn Fn(&CStr) -> Pointer) -> Result<()> {
    OLDER.set(None);
    let older = OlderFunctions::load(address_of)?;
    let is_needed = match std::env::var_os(OVERRIDE_VARIABLE) {
        Some(value) => value != "0",
        None => cfg!(windows) && is_by_intel(&older),
    };
    OLDER.set(is_needed.then_some(older));
    Ok(())
}

fn is_by_intel(older: &OlderFunctions) -> bool {
    let vendor = unsafe { (older.get_string)(glow::VENDOR) };
    // SAFETY: unless it is null, the driver's string ends in a zero.
    !vendor.is_null() && unsafe { CStr::from_ptr(vendor) }.to_string_lossy().contains("Intel")
}

/// Defines a function for each entry, which makes the calls in its braces, and `substitute`, which hands them out.
macro_rules! substitutes {
    ($($symbol:ident($($argument:ident: $type:ty),*) { $($older:ident($($value:expr),*);)* })*) => {
        /// The address to use in place of the driver's function `symbol`, if there is one.
        pub(super) fn substitute(symbol: &CStr) -> Option<Pointer> {
            OLDER.get()?;
            $(if symbol.to_bytes() == stringify!($symbol).as_bytes() {
                // SAFETY: the signature is the one that the specification gives this symbol, and each pointer goes on
                // to a function that asks the same of it.
                unsafe extern "system" fn bind_and_edit($($argument: $type),*) {
                    if let Some(older) = OLDER.get() {
                        $(unsafe { (older.$older)($($value),*) };)*
                    }
                }
                return Some(bind_and_edit as Pointer);
            })*
            None
        }
    };
}

substitutes! {
    glNamedBufferStorage(buffer: u32, size: isize, bytes: Pointer, flags: u32) {
        bind_buffer(EDITED, buffer);
        buffer_storage(EDITED, size, bytes, flags);
    }
    glNamedBufferSubData(buffer: u32, start: isize, size: isize, bytes: Pointer) {
        bind_buffer(EDITED, buffer);
        buffer_sub_data(EDITED, start, size, bytes);
    }
    glGetNamedBufferSubData(buffer: u32, start: isize, size: isize, bytes: *mut c_void) {
        bind_buffer(EDITED, buffer);
        get_buffer_sub_data(EDITED, start, size, bytes);
    }
    glCopyNamedBufferSubData(from: u32, to: u32, from_start: isize, to_start: isize, size: isize) {
        bind_buffer(glow::COPY_READ_BUFFER, from);
        bind_buffer(EDITED, to);
        copy_buffer_sub_data(glow::COPY_READ_BUFFER, EDITED, from_start, to_start, size);
    }
    glVertexArrayElementBuffer(array: u32, indices: u32) {
        bind_vertex_array(array);
        bind_buffer(glow::ELEMENT_ARRAY_BUFFER, indices);
    }
    glVertexArrayVertexBuffer(array: u32, point: u32, buffer: u32, start: isize, stride: i32) {
        bind_vertex_array(array);
        bind_vertex_buffer(point, buffer, start, stride);
    }
    glVertexArrayBindingDivisor(array: u32, point: u32, divisor: u32) {
        bind_vertex_array(array);
        vertex_binding_divisor(point, divisor);
    }
    glVertexArrayAttribFormat(array: u32, location: u32, components: i32, kind: u32, normalized: u8, start: u32) {
        bind_vertex_array(array);
        vertex_attrib_format(location, components, kind, normalized, start);
    }
    glVertexArrayAttribIFormat(array: u32, location: u32, components: i32, kind: u32, start: u32) {
        bind_vertex_array(array);
        vertex_attrib_i_format(location, components, kind, start);
    }
    glVertexArrayAttribBinding(array: u32, location: u32, point: u32) {
        bind_vertex_array(array);
        vertex_attrib_binding(location, point);
    }
    glEnableVertexArrayAttrib(array: u32, location: u32) {
        bind_vertex_array(array);
        enable_vertex_attrib_array(location);
    }
    glDisableVertexArrayAttrib(array: u32, location: u32) {
        bind_vertex_array(array);
        disable_vertex_attrib_array(location);
    }
}
