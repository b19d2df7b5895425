//! The C names of OpenGL's constants. Small numbers mean different things to different functions, so there are
//! several tables.

/// Constants with their names.
type Table = &'static [(u32, &'static str)];

macro_rules! table {
    ($($constant:ident)*) => { &[$((glow::$constant, concat!("GL_", stringify!($constant)))),*] };
}

const PRIMITIVES: Table = table! { POINTS LINES TRIANGLES TRIANGLE_STRIP };
const BLEND_FACTORS: Table = table! { ZERO ONE ONE_MINUS_SRC_ALPHA };
const ERRORS: Table = table! {
    NO_ERROR INVALID_ENUM INVALID_VALUE INVALID_OPERATION INVALID_FRAMEBUFFER_OPERATION OUT_OF_MEMORY CONTEXT_LOST
    GUILTY_CONTEXT_RESET INNOCENT_CONTEXT_RESET UNKNOWN_CONTEXT_RESET
};
const CLEAR_BITS: Table = table! { COLOR_BUFFER_BIT DEPTH_BUFFER_BIT };
const STORAGE_BITS: Table = table! { DYNAMIC_STORAGE_BIT MAP_READ_BIT CLIENT_STORAGE_BIT };
const BARRIER_BITS: Table = table! {
    VERTEX_ATTRIB_ARRAY_BARRIER_BIT ELEMENT_ARRAY_BARRIER_BIT TEXTURE_FETCH_BARRIER_BIT SHADER_IMAGE_ACCESS_BARRIER_BIT
    COMMAND_BARRIER_BIT TEXTURE_UPDATE_BARRIER_BIT BUFFER_UPDATE_BARRIER_BIT FRAMEBUFFER_BARRIER_BIT
    SHADER_STORAGE_BARRIER_BIT
};
/// Those whose numbers mean one thing only.
const OTHERS: Table = table! {
    // The context.
    VENDOR RENDERER VERSION MAX_TEXTURE_SIZE MAX_VERTEX_SHADER_STORAGE_BLOCKS UNIFORM_BUFFER_OFFSET_ALIGNMENT
    DEBUG_OUTPUT DEBUG_OUTPUT_SYNCHRONOUS DEBUG_SOURCE_APPLICATION LOWER_LEFT ZERO_TO_ONE
    DITHER PROGRAM_POINT_SIZE PACK_ALIGNMENT UNPACK_ALIGNMENT
    // Kinds of object, and their targets.
    BUFFER FRAMEBUFFER PROGRAM SAMPLER TEXTURE VERTEX_ARRAY TEXTURE_2D TEXTURE_2D_ARRAY TEXTURE_3D
    UNIFORM_BUFFER SHADER_STORAGE_BUFFER DRAW_INDIRECT_BUFFER DISPATCH_INDIRECT_BUFFER
    COPY_READ_BUFFER COPY_WRITE_BUFFER ELEMENT_ARRAY_BUFFER
    // Texels.
    R8 RG8 RGBA8 SRGB8_ALPHA8 RGB10_A2 R16F RG16F RGBA16F R32F RG32F RGBA32F DEPTH_COMPONENT32F
    RED RG RGBA DEPTH_COMPONENT FLOAT INT UNSIGNED_INT UNSIGNED_BYTE READ_WRITE
    // Samplers.
    TEXTURE_MAG_FILTER TEXTURE_MIN_FILTER TEXTURE_WRAP_S TEXTURE_WRAP_T TEXTURE_WRAP_R LINEAR LINEAR_MIPMAP_LINEAR
    REPEAT CLAMP_TO_EDGE TEXTURE_COMPARE_MODE TEXTURE_COMPARE_FUNC COMPARE_REF_TO_TEXTURE
    MIRRORED_REPEAT NEAREST NEAREST_MIPMAP_LINEAR
    // Framebuffers and drawing.
    COLOR_ATTACHMENT0 COLOR_ATTACHMENT1 COLOR_ATTACHMENT2 COLOR_ATTACHMENT3 COLOR_ATTACHMENT4 COLOR_ATTACHMENT5
    COLOR_ATTACHMENT6 COLOR_ATTACHMENT7 DEPTH_ATTACHMENT FRAMEBUFFER_COMPLETE FRAMEBUFFER_SRGB
    DEPTH_TEST GEQUAL LESS CULL_FACE BACK FRONT FRONT_AND_BACK FILL LINE BLEND SCISSOR_TEST
    // Programs.
    VERTEX_SHADER GEOMETRY_SHADER FRAGMENT_SHADER COMPUTE_SHADER COMPILE_STATUS LINK_STATUS INFO_LOG_LENGTH
    COMPLETION_STATUS
    COMPUTE_WORK_GROUP_SIZE ACTIVE_RESOURCES UNIFORM UNIFORM_BLOCK SHADER_STORAGE_BLOCK BUFFER_VARIABLE PROGRAM_INPUT
    BLOCK_INDEX LOCATION TYPE OFFSET ARRAY_SIZE ARRAY_STRIDE TOP_LEVEL_ARRAY_STRIDE
    // Queries.
    TIME_ELAPSED PRIMITIVES_GENERATED TIMESTAMP QUERY_RESULT QUERY_RESULT_AVAILABLE
};

pub(super) fn constant(value: u32) -> String {
    name_in(OTHERS, value)
}

pub(super) fn primitive(value: u32) -> String {
    name_in(PRIMITIVES, value)
}

pub(super) fn blend_factor(value: u32) -> String {
    name_in(BLEND_FACTORS, value)
}

pub(super) fn error(value: u32) -> String {
    name_in(ERRORS, value)
}

pub(super) fn clear_bits(bits: u32) -> String {
    bits_in(CLEAR_BITS, bits)
}

pub(super) fn storage_bits(bits: u32) -> String {
    bits_in(STORAGE_BITS, bits)
}

pub(super) fn barrier_bits(bits: u32) -> String {
    bits_in(BARRIER_BITS, bits)
}

/// The name of `value`, or its number if the table lacks it.
fn name_in(table: Table, value: u32) -> String {
    let known = table.iter().find(|(number, _)| *number == value);
    known.map_or_else(|| format!("{value:#06x}"), |(_, name)| (*name).to_owned())
}

/// The name of each bit that is set, from the highest down.
fn bits_in(table: Table, bits: u32) -> String {
    let set_bits = (0..u32::BITS).rev().map(|position| 1 << position).filter(|bit| bits & bit != 0);
    let names: Vec<String> = set_bits.map(|bit| name_in(table, bit)).collect();
    if names.is_empty() { "0".to_owned() } else { names.join(" | ") }
}

#[test]
fn no_number_has_two_names_in_one_table_and_an_unknown_one_is_shown() {
    for table in [PRIMITIVES, BLEND_FACTORS, ERRORS, CLEAR_BITS, STORAGE_BITS, BARRIER_BITS, OTHERS] {
        for &(value, name) in table {
            assert_eq!(name_in(table, value), name);
        }
    }
    assert_eq!(clear_bits(glow::COLOR_BUFFER_BIT | 2), "GL_COLOR_BUFFER_BIT | 0x0002");
}
