//! No OpenGL call of the engine can get past the record that `--gl-calls` prints.

use std::path::Path;

use regex_lite::Regex;

/// The methods of glow whose C functions have other names.
const RENAMED: &[(&str, &str)] = &[
    ("clear_depth_f32", "glClearDepthf"),
    ("create_named_buffer", "glCreateBuffers"),
    ("create_named_framebuffer", "glCreateFramebuffers"),
    ("create_named_texture", "glCreateTextures"),
    ("create_named_vertex_array", "glCreateVertexArrays"),
    ("create_query", "glGenQueries"),
    ("create_sampler", "glGenSamplers"),
    ("delete_buffer", "glDeleteBuffers"),
    ("delete_framebuffer", "glDeleteFramebuffers"),
    ("delete_query", "glDeleteQueries"),
    ("delete_sampler", "glDeleteSamplers"),
    ("delete_texture", "glDeleteTextures"),
    ("delete_vertex_array", "glDeleteVertexArrays"),
    ("get_parameter_i32", "glGetIntegerv"),
    ("get_parameter_string", "glGetString"),
    ("get_program_completion_status", "glGetProgramiv"),
    ("get_program_link_status", "glGetProgramiv"),
    ("get_query_parameter_u32", "glGetQueryObjectuiv"),
    ("get_query_parameter_u64", "glGetQueryObjectui64v"),
    ("get_shader_compile_status", "glGetShaderiv"),
    ("named_buffer_sub_data_u8_slice", "glNamedBufferSubData"),
    ("vertex_array_attrib_binding_f32", "glVertexArrayAttribBinding"),
    ("vertex_array_attrib_format_f32", "glVertexArrayAttribFormat"),
    ("vertex_array_attrib_format_i32", "glVertexArrayAttribIFormat"),
];
/// How glow and C spell the types at the end of a name.
const SUFFIXES: &[(&str, &str)] = &[("_slice", "v"), ("_f32", "f"), ("_i32", "i"), ("_u32", "ui")];

/// The C function behind a method of glow, in lower case.
fn c_name(method: &str) -> String {
    if let Some((_, function)) = RENAMED.iter().find(|(renamed, _)| *renamed == method) {
        return function.to_lowercase();
    }
    let respelled = SUFFIXES.iter().fold(method.to_owned(), |name, (in_glow, in_c)| name.replace(in_glow, in_c));
    format!("gl{}", respelled.replace('_', ""))
}

/// The first group of each match of `pattern`.
fn captures<'a>(pattern: &str, text: &'a str) -> Vec<&'a str> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|found| found.get(1).unwrap().as_str()).collect()
}

/// The methods of glow and the functions loaded by name that `source` uses, and that have no recording wrapper.
fn unrecorded(source: &str) -> Vec<&str> {
    let table = include_str!("../../src/gl/calls/functions.rs").to_lowercase();
    let is_recorded = |function: String| table.contains(&format!("\n    {function}("));
    let mut methods = captures(r"\bgl(?:\(\))?\s*\.(\w+)\(", source);
    // glow answers these two from memory.
    methods.retain(|method| !["version", "supported_extensions"].contains(method) && !is_recorded(c_name(method)));
    let mut loaded = captures(r#"c"(gl\w+)""#, source);
    loaded.retain(|function| !is_recorded(function.to_lowercase()));
    [methods, loaded].concat()
}

#[test]
fn every_function_that_the_engine_calls_has_a_recording_wrapper() {
    let mut sources = String::new();
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src/gl")).unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            sources += &std::fs::read_to_string(path).unwrap();
        }
    }
    assert!(sources.contains("gl().bind_texture_unit("), "the search no longer fits the code");
    assert_eq!(unrecorded(&sources), [""; 0], "add these to common/src/gl/calls/functions.rs");
    assert_eq!(sources.matches("from_loader_function").count(), 1, "a second table of functions has no wrappers");
}

#[test]
fn a_call_without_a_wrapper_is_found() {
    let source = "gl.line_width(1.0); gpu.gl()\n.stencil_mask(0); gl.pixel_store_i32(a, 1); c\"glHint\" c\"glFinish\"";
    assert_eq!(unrecorded(source), ["line_width", "stencil_mask", "glHint"]);
}
