//! Structs that Rust and GLSL share, with what it takes to check that both see the same bytes.

use bytemuck::Pod;

use crate::math::{IVec2, IVec3, IVec4, Mat4, Vec2, Vec3, Vec4};

/// A GLSL type, as a linked program reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GlslType {
    /// As GLSL spells it, such as `vec3`.
    pub(super) name: &'static str,
    /// OpenGL's code for it, such as `GL_FLOAT_VEC3`.
    pub(super) code: u32,
    /// OpenGL's code for one of its components, such as `GL_FLOAT`.
    pub(super) scalar: u32,
    pub(super) components: i32,
}

/// A Rust type that has a counterpart in GLSL.
pub trait Glsl: Pod {
    /// The counterpart, or that of one element for an array.
    const TYPE: GlslType;
    /// The number of elements: 1 for anything but an array.
    const LENGTH: usize = 1;
}

/// Makes each Rust type a [`Glsl`] and a [`Block`], and defines `type_name`.
macro_rules! glsl_types {
    ($($rust:ty => $name:literal, $code:ident, $components:literal x $scalar:ident;)*) => {
        $(impl Glsl for $rust {
            const TYPE: GlslType =
                GlslType { name: $name, code: glow::$code, scalar: glow::$scalar, components: $components };
        }
        impl Block for $rust {
            const NAME: &str = $name;
            const FIELDS: &[Field] = &[];
        })*

        /// GLSL's name for the type that OpenGL calls `code`.
        pub(super) fn type_name(code: u32) -> &'static str {
            match code {
                $(glow::$code => $name,)*
                _ => "a type that Rust does not share",
            }
        }
    };
}

glsl_types! {
    f32 => "float", FLOAT, 1 x FLOAT;
    Vec2 => "vec2", FLOAT_VEC2, 2 x FLOAT;
    Vec3 => "vec3", FLOAT_VEC3, 3 x FLOAT;
    Vec4 => "vec4", FLOAT_VEC4, 4 x FLOAT;
    i32 => "int", INT, 1 x INT;
    IVec2 => "ivec2", INT_VEC2, 2 x INT;
    IVec3 => "ivec3", INT_VEC3, 3 x INT;
    IVec4 => "ivec4", INT_VEC4, 4 x INT;
    u32 => "uint", UNSIGNED_INT, 1 x UNSIGNED_INT;
    Mat4 => "mat4", FLOAT_MAT4, 16 x FLOAT;
}

impl<T: Glsl, const N: usize> Glsl for [T; N] {
    const TYPE: GlslType = T::TYPE;
    const LENGTH: usize = N;
}

/// Where one field of a [`Block`] lies.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(super) name: &'static str,
    /// In bytes from the start of the struct.
    pub(super) offset: usize,
    pub(super) kind: GlslType,
    /// The number of its elements: 1 for anything but an array.
    pub(super) length: usize,
}

impl Field {
    /// The field `name`, of type `T`, `offset` bytes into its struct.
    pub const fn new<T: Glsl>(name: &'static str, offset: usize) -> Self {
        Self { name, offset, kind: T::TYPE, length: T::LENGTH }
    }

    /// Its declaration, with the value that `bytes` start with.
    fn with_value(&self, bytes: &[u8]) -> String {
        let show = |scalar: &[u8]| match self.kind.scalar {
            glow::FLOAT => format!("{:?}", bytemuck::pod_read_unaligned::<f32>(scalar)),
            glow::INT => bytemuck::pod_read_unaligned::<i32>(scalar).to_string(),
            _ => bytemuck::pod_read_unaligned::<u32>(scalar).to_string(),
        };
        let count = self.length * self.kind.components as usize;
        let numbers: Vec<String> = bytes.chunks_exact(size_of::<u32>()).take(count).map(show).collect();
        let value = if count == 1 { numbers.concat() } else { format!("{{{}}}", numbers.join(", ")) };
        let brackets = if self.length == 1 { String::new() } else { format!("[{}]", self.length) };
        format!("{} {}{brackets} = {value}", self.kind.name, self.name)
    }
}

/// The contents of a uniform block, or one element of a buffer. Declare one with [`block!`](crate::block).
pub trait Block: Pod {
    /// The type's name, which a uniform block must have in GLSL too.
    const NAME: &str;
    /// The fields, or none for a bare number or vector.
    const FIELDS: &[Field];
}

/// A [`Block`]'s description, without its type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub name: &'static str,
    pub fields: &'static [Field],
    /// In bytes.
    pub size: usize,
}

impl Layout {
    pub fn of<T: Block>() -> Self {
        Self { name: T::NAME, fields: T::FIELDS, size: size_of::<T>() }
    }

    /// A quick test that two layouts are of one type. It can miss, since the compiler may keep a constant twice.
    pub(super) fn is_same_type(&self, other: &Self) -> bool {
        std::ptr::eq(self.fields, other.fields) && self.name == other.name && self.size == other.size
    }

    /// Whether it has fields, as opposed to being a bare number or vector.
    pub(super) fn is_struct(&self) -> bool {
        !self.fields.is_empty()
    }

    /// The element's type, or its fields, as GLSL would declare them.
    pub fn declaration(&self) -> String {
        let fields: Vec<_> = self.fields.iter().map(|field| format!("{} {}", field.kind.name, field.name)).collect();
        if self.is_struct() { fields.join(", ") } else { self.name.to_owned() }
    }

    /// Each field with the value that it has in `bytes`, as GLSL would declare it.
    pub fn values(&self, bytes: &[u8]) -> Vec<String> {
        self.fields.iter().map(|field| field.with_value(&bytes[field.offset..])).collect()
    }

    pub(super) fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }
}

/// Declares a struct that shaders also see, as a uniform block, a buffer element or a vertex.
/// Its fields are compared, by name, with those of every program that it is bound to.
///
/// ```
/// use groundup_common::{block, math::Vec3};
///
/// block! {
///     struct Lamp {
///         position: Vec3,
///         radius: f32,
///     }
/// }
/// ```
#[macro_export]
macro_rules! block {
    ($(#[$meta:meta])* $visibility:vis struct $name:ident {
        $($(#[$field_meta:meta])* $field_visibility:vis $field:ident: $type:ty,)*
    }) => {
        $(#[$meta])*
        #[repr(C)]
        #[derive(Clone, Copy, Debug, Default, PartialEq, $crate::bytemuck::Pod, $crate::bytemuck::Zeroable)]
        #[bytemuck(crate = "::groundup_common::bytemuck")]
        $visibility struct $name {
            $($(#[$field_meta])* $field_visibility $field: $type,)*
        }

        impl $crate::gl::Block for $name {
            const NAME: &str = stringify!($name);
            const FIELDS: &[$crate::gl::Field] =
                &[$($crate::gl::Field::new::<$type>(stringify!($field), ::std::mem::offset_of!($name, $field)),)*];
        }
    };
}
