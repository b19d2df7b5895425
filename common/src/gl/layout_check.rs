//! Compares Rust's idea of a block with the linked program's. GLSL pads structs by rules of its own (std140 and
//! std430), and a mismatch would otherwise give wrong pictures without any error.

use std::cell::Cell;

use anyhow::{Context, Result, ensure};

use super::block::type_name;
use super::interface::Slot;
use super::{Layout, strictness};

/// Every scalar that Rust and GLSL share has this size.
const SCALAR_BYTES: usize = 4;

/// A variable in a block, as the driver has laid it out.
pub(super) struct Member {
    /// Its full path, such as `lamps[0].position`.
    pub name: String,
    /// OpenGL's code for its type, or for that of its elements.
    pub type_code: u32,
    /// In bytes from the start of the block.
    pub offset: usize,
    /// The number of its elements: 1 for anything but an array.
    pub length: usize,
    /// The bytes from one of its elements to the next, if it is an array.
    pub array_stride: Option<usize>,
    /// The bytes from one struct to the next, if it is a field in a storage block's array of structs.
    pub struct_stride: Option<usize>,
}

/// All the variables of a block.
#[derive(Default)]
pub(super) struct Members {
    all: Vec<Member>,
    /// The layout that last passed the check. Neither side can change, so it need not be checked in every frame.
    approved: Cell<Option<Layout>>,
}

impl Members {
    pub fn new(all: Vec<Member>) -> Self {
        Self { all, approved: Cell::new(None) }
    }
}

impl Slot {
    /// Fails, naming the field, unless this block reads the bytes of `layout` as Rust wrote them.
    pub fn check_layout(&self, layout: &Layout) -> Result<()> {
        if self.members.approved.get().is_some_and(|approved| approved.is_same_type(layout)) {
            return Ok(());
        }
        for member in &self.members.all {
            if layout.is_struct() {
                member.check_field(layout)?;
            } else {
                member.check_bare_type(layout)?;
            }
        }
        for member in &self.members.all {
            member.check_element_size(layout)?;
        }
        self.members.approved.set(Some(*layout));
        Ok(())
    }
}

impl Member {
    /// The last part of its path, which is the name of its field in Rust.
    fn field_name(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or_default().trim_end_matches("[0]")
    }

    /// For a buffer of bare numbers or vectors: the type must be the same.
    fn check_bare_type(&self, layout: &Layout) -> Result<()> {
        let glsl_type = type_name(self.type_code);
        let rust_type = layout.name;
        ensure!(glsl_type == rust_type, "`{}` holds {glsl_type} in GLSL but {rust_type} in Rust", self.field_name());
        Ok(())
    }

    /// For a struct: the field of the same name must have the same type and place.
    fn check_field(&self, layout: &Layout) -> Result<()> {
        let struct_name = layout.name;
        let name = self.field_name();
        // ANCHOR: offset
        let field = layout.field(name).with_context(|| format!("`{struct_name}` has no field `{name}` in Rust"))?;
        ensure!(
            field.kind.code == self.type_code && self.fits_length(field.length),
            "`{struct_name}.{name}` is {} × {} in GLSL but {} × {} in Rust",
            self.length,
            type_name(self.type_code),
            field.length,
            field.kind.name
        );
        ensure!(
            field.offset == self.offset,
            "`{struct_name}.{name}` starts at byte {} in GLSL but at byte {} in Rust; GLSL starts each vec3 and vec4 \
             on a multiple of 16 bytes, so reorder the fields or pad them",
            self.offset,
            field.offset
        );
        // ANCHOR_END: offset
        if let Some(stride) = self.array_stride {
            ensure!(
                field.length == 1 || stride == SCALAR_BYTES * field.kind.components as usize,
                "the elements of `{struct_name}.{name}` are {stride} bytes apart in GLSL but packed in Rust; use vec4"
            );
        }
        Ok(())
    }

    /// Whether it can be an array of `length` elements. A driver may leave out those after the last that is used.
    fn fits_length(&self, length: usize) -> bool {
        let may_be_cut_short = self.array_stride.is_some() && !strictness::is_strict();
        self.length == length || (may_be_cut_short && (1..length).contains(&self.length))
    }

    /// If the block is an array, its elements must be as far apart as those of the buffer.
    fn check_element_size(&self, layout: &Layout) -> Result<()> {
        let stride = if layout.is_struct() { self.struct_stride } else { self.array_stride };
        if let Some(stride) = stride {
            ensure!(
                stride == layout.size,
                "`{}` recurs every {stride} bytes in GLSL, but a `{}` is {} bytes in Rust; GLSL rounds an element \
                 with a vec3 or vec4 up to a multiple of 16 bytes, so pad it",
                self.name,
                layout.name,
                layout.size
            );
        }
        Ok(())
    }
}

#[test]
fn an_array_that_is_reported_shorter_passes_except_in_tests_and_a_longer_one_never_does() {
    crate::block! {
        struct Lamps {
            colors: [crate::math::Vec4; 4],
        }
    }
    let passes = |length| {
        let name = "colors[0]".to_owned();
        let array_stride = Some(size_of::<crate::math::Vec4>());
        let member = Member { name, type_code: glow::FLOAT_VEC4, offset: 0, length, array_stride, struct_stride: None };
        member.check_field(&Layout::of::<Lamps>()).is_ok()
    };
    assert_eq!([2, 4, 5].map(passes), [false, true, false]);
    assert_eq!(strictness::leniently(|| [2, 4, 5].map(passes)), [true, true, false]);
}
