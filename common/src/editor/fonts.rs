//! The editor's fonts, which are drawn from their outlines at the very size that they have on the display.

use imgui::{FontConfig, FontGlyphRanges, FontSource, FontStackToken, Ui};
use strum::VariantArray;

/// The first and the last character of each range that has glyphs. imgui wants a zero at the end.
#[rustfmt::skip]
const CHARACTERS: &[u32] = &[
    0x0020, 0x017f, // Latin with its accents, and signs such as ° ² µ ×
    0x0218, 0x021b, // The rest of Romanian
    0x0384, 0x045f, // Greek and Cyrillic
    0x2010, 0x2026, // Dashes, quotes and the ellipsis
    0x2070, 0x208e, // Superscripts and subscripts
    0x2190, 0x2195, // Arrows
    0x2212, 0x221e, // From minus to infinity
    0x2248, 0x2248, // Almost equal
    0x2260, 0x2265, // Comparisons
    0,
];
/// Large glyphs take much room, so titles have only the first of those ranges.
const TITLE_CHARACTERS: &[u32] = &[0x0020, 0x017f, 0];

/// The fonts, in their order in imgui's atlas. The first is the usual one.
#[derive(Clone, Copy, VariantArray)]
pub(super) enum Font {
    Text,
    /// Monospaced, for code and for columns that are lined up with spaces.
    Code,
    Title,
}

impl Font {
    /// Makes it the current font for as long as the token lives.
    pub fn push(self, ui: &Ui) -> FontStackToken<'_> {
        ui.push_font(ui.fonts().fonts()[self as usize])
    }

    /// Its outlines, and how to turn them into pixels on a display of this `scale`.
    fn source(self, scale: f32) -> FontSource<'static> {
        let (data, line_height, characters) = match self {
            Self::Text => (dejavu::sans::regular(), 15.0, CHARACTERS),
            Self::Code => (dejavu::sans_mono::regular(), 14.0, CHARACTERS),
            Self::Title => (dejavu::sans::regular(), 28.0, TITLE_CHARACTERS),
        };
        // A texel of a glyph is to fall on exactly one pixel, so nothing is oversampled.
        let glyph_ranges = FontGlyphRanges::from_slice(characters);
        let config = FontConfig { oversample_h: 1, pixel_snap_h: true, glyph_ranges, ..FontConfig::default() };
        FontSource::TtfData { data, size_pixels: (line_height * scale).round(), config: Some(config) }
    }
}

/// Replaces imgui's fonts by ours, for a display of this `scale`.
pub(super) fn load(imgui: &mut imgui::Context, scale: f32) {
    imgui.fonts().clear();
    for font in Font::VARIANTS {
        imgui.fonts().add_font(&[font.source(scale)]);
    }
    imgui.io_mut().font_global_scale = 1.0 / scale;
}

#[test]
fn the_fonts_have_our_signs_and_follow_the_scale() {
    let mut imgui = imgui::Context::create();
    imgui.set_ini_filename(None);
    imgui.io_mut().display_size = [100.0; 2];
    for (scale, pixels) in [(1.0, 15.0), (1.25, 19.0), (2.0, 30.0)] {
        load(&mut imgui, scale);
        imgui.fonts().build_alpha8_texture();
        let ui = imgui.new_frame();
        let width = |text: &str| ui.calc_text_size(text.repeat(10))[0];
        assert_eq!(ui.current_font().font_size, pixels);
        assert!(width("i") < width("m"));
        for sign in "°×²³−µ·…√≤π⁴→éôłșя".chars() {
            let font = std::ptr::from_ref(ui.current_font()).cast_mut().cast();
            #[allow(unsafe_code)]
            // SAFETY: the font is built, and the call only reads it.
            let glyph = unsafe { imgui::sys::ImFont_FindGlyphNoFallback(font, sign.into()) };
            assert!(!glyph.is_null(), "{sign}");
        }
        let code = Font::Code.push(ui);
        assert_eq!(width("i"), width("m"));
        code.pop();
        imgui.render();
    }
}
