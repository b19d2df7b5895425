//! A slider whose digits stand clear. In place of a handle, a line along its lower edge shows how far it has come.

use imgui::internal::{DataType, DataTypeKind};
use imgui::{SliderFlags, StyleColor, Ui};

use super::style::ACCENT;

/// In pixels.
const LINE_THICKNESS: f32 = 2.0;

/// The range of a slider, and how it writes its value.
pub(super) struct Slider<'a, T> {
    pub ends: [T; 2],
    pub is_logarithmic: bool,
    /// Whole numbers show none, whatever this is.
    pub decimals: usize,
    pub unit: &'a str,
}

impl<T: DataTypeKind + Into<f64>> Slider<'_, T> {
    pub fn draw(&self, ui: &Ui, label: &str, value: &mut T) {
        let mut flags = SliderFlags::ALWAYS_CLAMP;
        flags.set(SliderFlags::LOGARITHMIC, self.is_logarithmic);
        let [left, top] = ui.cursor_screen_pos();
        let width = ui.calc_item_width();
        let _no_handle =
            [StyleColor::SliderGrab, StyleColor::SliderGrabActive].map(|part| ui.push_style_color(part, [0.0; 4]));
        ui.slider_config(label, self.ends[0], self.ends[1]).flags(flags).display_format(self.format()).build(value);

        let bottom = top + ui.frame_height();
        let end = left + (width * self.share(*value)).max(LINE_THICKNESS);
        ui.get_window_draw_list().add_rect([left, bottom - LINE_THICKNESS], [end, bottom], ACCENT).filled(true).build();
    }

    /// For printf.
    fn format(&self) -> String {
        let unit = self.unit.replace('%', "%%");
        match T::KIND {
            DataType::U32 => format!("%u {unit}"),
            _ => format!("%.{}f {unit}", self.decimals),
        }
    }

    /// How far along the slider `value` is, from 0 to 1.
    fn share(&self, value: T) -> f32 {
        // Zero has no logarithm, so imgui takes the last decimal that is shown in its place.
        let least = 0.1_f64.powi(self.decimals as i32);
        let along = |value: T| if self.is_logarithmic { value.into().max(least).ln() } else { value.into() };
        let [start, end] = self.ends.map(along);
        if end > start { ((along(value) - start) / (end - start)).clamp(0.0, 1.0) as f32 } else { 0.0 }
    }
}

#[test]
fn the_line_is_as_long_as_the_slider_has_come() {
    let slider = |ends: [f32; 2], is_logarithmic| Slider { ends, is_logarithmic, decimals: 2, unit: "%" };
    assert_eq!(slider([-10.0, 30.0], false).share(0.0), 0.25);
    assert_eq!(slider([1.0, 100.0], true).share(10.0), 0.5);
    assert_eq!(slider([0.0, 100.0], true).share(1.0), 0.5);
    assert_eq!(slider([1.0, 1.0], false).share(1.0), 0.0);
    assert_eq!(slider([0.0, 1.0], false).format(), "%.2f %%");
}
