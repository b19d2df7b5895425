//! The editor's colours and measures.

use imgui::StyleColor;

/// Red, green, blue and alpha, each from 0 to 1.
pub(super) type Color = [f32; 4];

/// The pixels between the edge of the window and what floats in it.
pub(super) const MARGIN: f32 = 10.0;

// The colours of text: ordinary, idle, highlighted, and of errors.
pub(super) const PLAIN: Color = [1.0; 4];
pub(super) const DIM: Color = [0.6, 0.64, 0.66, 1.0];
pub(super) const ACCENT: Color = [0.5, 0.85, 0.75, 1.0];
pub(super) const ALARM: Color = [1.0, 0.55, 0.45, 1.0];

/// Replaces imgui's blue theme.
pub(super) fn apply(style: &mut imgui::Style) {
    style.frame_padding = [5.0, 2.0];
    style.window_rounding = 6.0;
    style.frame_rounding = 3.0;
    style.grab_rounding = 3.0;
    style.window_border_size = 0.0;
    style[StyleColor::TextDisabled] = DIM;
    style[StyleColor::WindowBg] = [0.07, 0.08, 0.09, 1.0];
    style[StyleColor::TitleBgActive] = [0.1, 0.15, 0.15, 1.0];
    style[StyleColor::FrameBg] = [0.2, 0.23, 0.25, 0.8];
    style[StyleColor::Header] = [0.16, 0.3, 0.3, 0.8];
    style[StyleColor::Button] = [0.2, 0.38, 0.38, 0.8];
    style[StyleColor::SliderGrab] = [0.35, 0.62, 0.56, 0.45];
    style[StyleColor::SliderGrabActive] = [0.35, 0.62, 0.56, 0.7];
    style[StyleColor::CheckMark] = ACCENT;
    style[StyleColor::Tab] = [0.11, 0.16, 0.17, 1.0];
    style[StyleColor::TabUnfocused] = style[StyleColor::Tab];
    style[StyleColor::TabActive] = [0.2, 0.4, 0.38, 1.0];
    style[StyleColor::TabUnfocusedActive] = [0.16, 0.3, 0.3, 1.0];
    style[StyleColor::PlotHistogram] = [0.3, 0.55, 0.5, 1.0];
    for hovered in [StyleColor::TabHovered, StyleColor::HeaderHovered, StyleColor::ButtonHovered] {
        style[hovered] = [0.24, 0.46, 0.44, 1.0];
    }
}
