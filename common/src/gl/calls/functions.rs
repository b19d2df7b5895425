//! Every OpenGL function that the engine calls, with its C signature and the way to show each argument.

// The signatures are OpenGL's.
#![allow(clippy::too_many_arguments)]

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};

use super::arguments::{
    answer, boolean, buffer, data, framebuffer, list, numbers, offset, program, sampler, text, texture, uniform,
    vertex_array,
};
use super::enums::{barrier_bits, blend_factor, clear_bits, constant, error, primitive, storage_bits};
use super::{annotate, is_recording, record};

type Pointer = *const c_void;

/// A value as text: by the function that is given, or else as a plain number.
macro_rules! shown {
    ($value:ident) => {
        format!("{:?}", $value)
    };
    ($value:ident, $show:expr) => {
        ($show)($value)
    };
}

/// Defines a wrapper for each function, which makes the call and records it, and `intercept`, which hands them out.
macro_rules! recorded {
    ($($function:ident($($argument:ident: $type:ty $(=> $show:expr)?),*) $(-> $result:ty => $show_result:expr)?;)*) => {
        /// The address to use for the function `symbol`, which the driver has at `address`.
        pub(in crate::gl) fn intercept(symbol: &CStr, address: Pointer) -> Pointer {
            $(if symbol.to_bytes() == stringify!($function).as_bytes() && !address.is_null() {
                type Function = unsafe extern "system" fn($($type),*) $(-> $result)?;
                thread_local!(static IN_DRIVER: Cell<Pointer> = const { Cell::new(std::ptr::null()) });

                // SAFETY: the signature is the one that the specification gives this symbol. The pointers that are
                // read for the record are those which the caller has promised the driver to be valid.
                #[allow(unused_unsafe, clippy::redundant_closure_call)]
                unsafe extern "system" fn wrapper($($argument: $type),*) $(-> $result)? {
                    let in_driver = unsafe { std::mem::transmute::<Pointer, Function>(IN_DRIVER.get()) };
                    let make_call = || unsafe { in_driver($($argument),*) };
                    if !is_recording() {
                        return make_call();
                    }
                    let arguments = || unsafe { vec![$(shown!($argument $(, $show)?)),*] };
                    let result = record(stringify!($function), &arguments, make_call);
                    $(annotate(|call| call.remark = Some(format!("returns {}", ($show_result)(result))));)?
                    result
                }
                IN_DRIVER.set(address);
                return wrapper as Pointer;
            })*
            address
        }
    };
}

recorded! {
    // The context.
    glClipControl(origin: u32 => constant, depth: u32 => constant);
    glDebugMessageCallback(callback: Pointer => data, user: Pointer => data);
    glDisable(capability: u32 => constant);
    glEnable(capability: u32 => constant);
    glFinish();
    glFlush();
    glGetError() -> u32 => error;
    glGetGraphicsResetStatus() -> u32 => error;
    glGetIntegerv(parameter: u32 => constant, value: *const i32 => answer);
    glGetString(parameter: u32 => constant) -> Pointer => data;
    glMemoryBarrier(bits: u32 => barrier_bits);
    glObjectLabel(kind: u32 => constant, name: u32, length: i32, label: *const c_char => text(length));
    glPixelStorei(parameter: u32 => constant, value: i32);
    glPopDebugGroup();
    glPushDebugGroup(source: u32 => constant, id: u32, length: i32, message: *const c_char => text(length));

    // Buffers.
    glBindBuffer(target: u32 => constant, name: u32 => buffer);
    glBindBufferBase(target: u32 => constant, unit: u32, name: u32 => buffer);
    glBindBufferRange(target: u32 => constant, unit: u32, name: u32 => buffer, start: isize, size: isize);
    glCopyNamedBufferSubData(from: u32 => buffer, to: u32 => buffer, from_start: isize, to_start: isize, size: isize);
    glCreateBuffers(count: i32, names: *const u32 => answer);
    glDeleteBuffers(count: i32, names: *const u32 => list(count, buffer));
    glGetNamedBufferSubData(name: u32 => buffer, start: isize, size: isize, bytes: Pointer => data);
    glNamedBufferStorage(name: u32 => buffer, size: isize, bytes: Pointer => data, flags: u32 => storage_bits);
    glNamedBufferSubData(name: u32 => buffer, start: isize, size: isize, bytes: Pointer => data);

    // Textures.
    glBindImageTexture(unit: u32, name: u32 => texture, level: i32, layered: u8 => boolean, layer: i32,
        access: u32 => constant, format: u32 => constant);
    glBindTextureUnit(unit: u32, name: u32 => texture);
    glClearTexImage(name: u32 => texture, level: i32, channels: u32 => constant, kind: u32 => constant,
        texel: Pointer => data);
    glCreateTextures(target: u32 => constant, count: i32, names: *const u32 => answer);
    glDeleteTextures(count: i32, names: *const u32 => list(count, texture));
    glGenerateTextureMipmap(name: u32 => texture);
    glGetTextureImage(name: u32 => texture, level: i32, channels: u32 => constant, kind: u32 => constant, size: i32,
        texels: Pointer => data);
    glTextureStorage2D(name: u32 => texture, levels: i32, format: u32 => constant, width: i32, height: i32);
    glTextureStorage3D(name: u32 => texture, levels: i32, format: u32 => constant, width: i32, height: i32, depth: i32);
    glTextureSubImage2D(name: u32 => texture, level: i32, x: i32, y: i32, width: i32, height: i32,
        channels: u32 => constant, kind: u32 => constant, texels: Pointer => data);
    glTextureSubImage3D(name: u32 => texture, level: i32, x: i32, y: i32, z: i32, width: i32, height: i32, depth: i32,
        channels: u32 => constant, kind: u32 => constant, texels: Pointer => data);

    // Samplers.
    glBindSampler(unit: u32, name: u32 => sampler);
    glDeleteSamplers(count: i32, names: *const u32 => list(count, sampler));
    glGenSamplers(count: i32, names: *const u32 => answer);
    glSamplerParameteri(name: u32 => sampler, parameter: u32 => constant, value: u32 => constant);

    // Framebuffers.
    glBindFramebuffer(target: u32 => constant, name: u32 => framebuffer);
    glBlitNamedFramebuffer(from: u32 => framebuffer, to: u32 => framebuffer, from_left: i32, from_bottom: i32,
        from_right: i32, from_top: i32, left: i32, bottom: i32, right: i32, top: i32, bits: u32 => clear_bits,
        filter: u32 => constant);
    glCheckNamedFramebufferStatus(name: u32 => framebuffer, target: u32 => constant) -> u32 => constant;
    glClear(bits: u32 => clear_bits);
    glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    glClearDepthf(depth: f32);
    glCreateFramebuffers(count: i32, names: *const u32 => answer);
    glDeleteFramebuffers(count: i32, names: *const u32 => list(count, framebuffer));
    glNamedFramebufferDrawBuffers(name: u32 => framebuffer, count: i32, points: *const u32 => list(count, constant));
    glNamedFramebufferTexture(name: u32 => framebuffer, point: u32 => constant, image: u32 => texture, level: i32);
    glNamedFramebufferTextureLayer(name: u32 => framebuffer, point: u32 => constant, image: u32 => texture, level: i32,
        layer: i32);
    glScissor(left: i32, bottom: i32, width: i32, height: i32);
    glViewport(left: i32, bottom: i32, width: i32, height: i32);

    // Building programs.
    glAttachShader(name: u32 => program, shader: u32);
    glCompileShader(shader: u32);
    glCreateProgram() -> u32 => |name: u32| name;
    glCreateShader(stage: u32 => constant) -> u32 => |name: u32| name;
    glDeleteProgram(name: u32 => program);
    glDeleteShader(shader: u32);
    glDetachShader(name: u32 => program, shader: u32);
    glGetProgramInfoLog(name: u32 => program, room: i32, length: *const i32 => answer, log: Pointer => data);
    glGetProgramInterfaceiv(name: u32 => program, interface: u32 => constant, parameter: u32 => constant,
        value: *const i32 => answer);
    glGetProgramResourceName(name: u32 => program, interface: u32 => constant, index: u32, room: i32,
        length: *const i32 => answer, letters: *const c_char => text(length.as_ref().map_or(0, |length| *length)));
    glGetProgramResourceiv(name: u32 => program, interface: u32 => constant, index: u32, count: i32,
        properties: *const u32 => list(count, constant), room: i32, length: *const i32 => answer,
        values: *const i32 => answer);
    glGetProgramiv(name: u32 => program, parameter: u32 => constant, values: *const i32 =>
        |values| if parameter == glow::COMPUTE_WORK_GROUP_SIZE { numbers(3)(values) } else { answer(values) });
    glGetShaderInfoLog(shader: u32, room: i32, length: *const i32 => answer, log: Pointer => data);
    glGetShaderiv(shader: u32, parameter: u32 => constant, value: *const i32 => answer);
    glLinkProgram(name: u32 => program);
    glShaderSource(shader: u32, count: i32, sources: Pointer => data, lengths: Pointer => data);
    glShaderStorageBlockBinding(name: u32 => program, index: u32, unit: u32);
    glUniformBlockBinding(name: u32 => program, index: u32, unit: u32);

    // Running programs.
    glDispatchCompute(x: u32, y: u32, z: u32);
    glDispatchComputeIndirect(start: isize);
    glProgramUniform1i(name: u32 => program, at: i32 => uniform(name), value: i32);
    glProgramUniform1fv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const f32 => numbers(n));
    glProgramUniform2fv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const f32 => numbers(2 * n));
    glProgramUniform3fv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const f32 => numbers(3 * n));
    glProgramUniform4fv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const f32 => numbers(4 * n));
    glProgramUniform1iv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const i32 => numbers(n));
    glProgramUniform2iv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const i32 => numbers(2 * n));
    glProgramUniform3iv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const i32 => numbers(3 * n));
    glProgramUniform4iv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const i32 => numbers(4 * n));
    glProgramUniform1uiv(name: u32 => program, at: i32 => uniform(name), n: i32, values: *const u32 => numbers(n));
    glProgramUniformMatrix4fv(name: u32 => program, at: i32 => uniform(name), n: i32, transpose: u8 => boolean,
        values: *const f32 => numbers(16 * n));
    glUseProgram(name: u32 => program);

    // Vertex arrays.
    glBindVertexArray(name: u32 => vertex_array);
    glCreateVertexArrays(count: i32, names: *const u32 => answer);
    glDeleteVertexArrays(count: i32, names: *const u32 => list(count, vertex_array));
    glDisableVertexArrayAttrib(name: u32 => vertex_array, location: u32);
    glEnableVertexArrayAttrib(name: u32 => vertex_array, location: u32);
    glVertexArrayAttribBinding(name: u32 => vertex_array, location: u32, point: u32);
    glVertexArrayAttribFormat(name: u32 => vertex_array, location: u32, components: i32, kind: u32 => constant,
        normalized: u8 => boolean, start: u32);
    glVertexArrayAttribIFormat(name: u32 => vertex_array, location: u32, components: i32, kind: u32 => constant,
        start: u32);
    glVertexArrayBindingDivisor(name: u32 => vertex_array, point: u32, divisor: u32);
    glVertexArrayElementBuffer(name: u32 => vertex_array, indices: u32 => buffer);
    glVertexArrayVertexBuffer(name: u32 => vertex_array, point: u32, source: u32 => buffer, start: isize, stride: i32);

    // The older ways to edit buffers and vertex arrays, for drivers that need them.
    glBindVertexBuffer(point: u32, source: u32 => buffer, start: isize, stride: i32);
    glBufferStorage(target: u32 => constant, size: isize, bytes: Pointer => data, flags: u32 => storage_bits);
    glBufferSubData(target: u32 => constant, start: isize, size: isize, bytes: Pointer => data);
    glCopyBufferSubData(from: u32 => constant, to: u32 => constant, from_start: isize, to_start: isize, size: isize);
    glDisableVertexAttribArray(location: u32);
    glEnableVertexAttribArray(location: u32);
    glGetBufferSubData(target: u32 => constant, start: isize, size: isize, bytes: Pointer => data);
    glVertexAttribBinding(location: u32, point: u32);
    glVertexAttribFormat(location: u32, components: i32, kind: u32 => constant, normalized: u8 => boolean, start: u32);
    glVertexAttribIFormat(location: u32, components: i32, kind: u32 => constant, start: u32);
    glVertexBindingDivisor(point: u32, divisor: u32);

    // Drawing.
    glBlendFunc(new: u32 => blend_factor, old: u32 => blend_factor);
    glCullFace(face: u32 => constant);
    glDepthFunc(passes_if: u32 => constant);
    glDepthMask(writes: u8 => boolean);
    glDrawArraysInstancedBaseInstance(mode: u32 => primitive, first: i32, count: i32, instances: i32,
        base_instance: u32);
    glDrawElementsInstancedBaseVertexBaseInstance(mode: u32 => primitive, count: i32, kind: u32 => constant,
        start: Pointer => offset, instances: i32, base_vertex: i32, base_instance: u32);
    glMultiDrawArraysIndirect(mode: u32 => primitive, start: Pointer => offset, count: i32, stride: i32);
    glMultiDrawElementsIndirect(mode: u32 => primitive, kind: u32 => constant, start: Pointer => offset, count: i32,
        stride: i32);
    glPolygonMode(face: u32 => constant, mode: u32 => constant);

    // Queries.
    glBeginQuery(target: u32 => constant, query: u32);
    glDeleteQueries(count: i32, queries: *const u32 => numbers(count));
    glEndQuery(target: u32 => constant);
    glGenQueries(count: i32, queries: *const u32 => answer);
    glGetQueryObjectui64v(query: u32, parameter: u32 => constant, value: *const u64 => answer);
    glGetQueryObjectuiv(query: u32, parameter: u32 => constant, value: *const u32 => answer);
    glQueryCounter(query: u32, target: u32 => constant);

    // The record's own question, which it does not write down.
    glGetObjectLabel(kind: u32 => constant, name: u32, room: i32, length: *const i32 => answer, label: Pointer => data);
}
