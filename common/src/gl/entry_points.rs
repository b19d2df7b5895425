//! The OpenGL 4.5 functions that glow lacks.

use std::ffi::{c_char, c_void};

/// Declares a struct with a function pointer for each line, and the function that asks the driver for their addresses.
macro_rules! entry_points {
    ($table:ident: $($field:ident = $symbol:literal fn($($argument:ty),*) $(-> $result:ty)?;)*) => {
        #[derive(Clone, Copy)]
        pub(super) struct $table {
            $(pub $field: unsafe extern "system" fn($($argument),*) $(-> $result)?,)*
        }

        impl $table {
            pub fn load(address_of: &dyn Fn(&std::ffi::CStr) -> *const c_void) -> anyhow::Result<Self> {
                Ok(Self {$(
                    $field: {
                        type Function = unsafe extern "system" fn($($argument),*) $(-> $result)?;
                        let address = address_of($symbol);
                        anyhow::ensure!(!address.is_null(), "the OpenGL driver lacks {:?}; update it", $symbol);
                        // SAFETY: the signature is the one that the specification gives this symbol.
                        unsafe { std::mem::transmute::<*const c_void, Function>(address) }
                    },
                )*})
            }
        }
    };
}
pub(super) use entry_points;

entry_points! {
    EntryPoints:
    clip_control = c"glClipControl" fn(u32, u32);
    clear_tex_image = c"glClearTexImage" fn(u32, i32, u32, u32, *const c_void);
    copy_named_buffer_sub_data = c"glCopyNamedBufferSubData" fn(u32, u32, isize, isize, isize);
    disable_vertex_array_attrib = c"glDisableVertexArrayAttrib" fn(u32, u32);
    get_graphics_reset_status = c"glGetGraphicsResetStatus" fn() -> u32;
    get_named_buffer_sub_data = c"glGetNamedBufferSubData" fn(u32, isize, isize, *mut c_void);
    get_object_label = c"glGetObjectLabel" fn(u32, u32, i32, *mut i32, *mut c_char);
    get_program = c"glGetProgramiv" fn(u32, u32, *mut i32);
    get_program_interface = c"glGetProgramInterfaceiv" fn(u32, u32, u32, *mut i32);
    get_program_resource = c"glGetProgramResourceiv" fn(u32, u32, u32, i32, *const u32, i32, *mut i32, *mut i32);
    get_program_resource_name = c"glGetProgramResourceName" fn(u32, u32, u32, i32, *mut i32, *mut c_char);
    get_texture_image = c"glGetTextureImage" fn(u32, i32, u32, u32, i32, *mut c_void);
    multi_draw_arrays_indirect = c"glMultiDrawArraysIndirect" fn(u32, *const c_void, i32, i32);
    multi_draw_elements_indirect = c"glMultiDrawElementsIndirect" fn(u32, u32, *const c_void, i32, i32);
    vertex_array_binding_divisor = c"glVertexArrayBindingDivisor" fn(u32, u32, u32);
}
