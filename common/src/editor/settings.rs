//! The settings panel: frame rate, the demo's status, the view and image pickers, and a widget for each setting.

use std::ops::RangeInclusive;

use imgui::{TreeNodeFlags, Ui};

use super::fonts::Font;
use super::slider::Slider;
use super::{Control, Request, Subject, path_field};
use crate::math::Size;
use crate::settings::{Form, Setting, Value};

/// Of the panel while it floats, in pixels.
pub(super) const WIDTH: f32 = 330.0;
/// Of a slider or a list, without its label.
pub(super) const WIDGET_WIDTH: f32 = 160.0;

/// Draws the panel for a picture of this size, and returns what its clicks ask for. `path` is what has been typed
/// into its field for a file.
pub(super) fn draw(
    ui: &Ui,
    subject: &mut dyn Subject,
    path: &mut String,
    frame_seconds: f64,
    [width, height]: Size,
) -> Vec<Request> {
    let _width = ui.push_item_width(WIDGET_WIDTH);
    let mut requests = Vec::new();
    if ui.button("Copy command line") {
        requests.push(Request::CopyCommand);
    }
    ui.same_line();
    if ui.button("Full screen") {
        requests.push(Request::ToggleFullScreen);
    }
    ui.text(format!("{:.0} fps, {:.1} ms at {width}x{height}", 1.0 / frame_seconds, frame_seconds * 1e3));
    ui.text_disabled("H shows the keys");
    ui.separator();

    if let Some(index) = pick(ui, "view", Some(subject.current_view()), &subject.view_names()) {
        requests.push(Request::GoToView(index));
    }
    if let Some(index) = pick(ui, "pass", Some(subject.shown_image()), subject.image_names()) {
        requests.push(Request::ShowImage(subject.image_names()[index].clone()));
    }
    for (index, control) in subject.controls().iter().enumerate() {
        if let Some(item) = demo_control(ui, control) {
            requests.push(Request::UseControl { control: index, item });
        }
    }
    if let Some(kind) = subject.guide().opens {
        requests.extend(path_field::draw(ui, path, kind).map(Request::Open));
    }
    sections(ui, &mut subject.form());
    // Last, because its lines come and go.
    for line in subject.status() {
        let is_row_of_table = line.contains("  ");
        let _font = is_row_of_table.then(|| Font::Code.push(ui));
        ui.text_wrapped(line);
    }
    requests
}

/// One of the demo's own buttons or lists. Returns the item that was clicked, which for a button is 0.
fn demo_control(ui: &Ui, control: &Control) -> Option<usize> {
    match control {
        Control::Button { label } => ui.button(label).then_some(0),
        Control::List { label, items } => pick(ui, label, Some("Choose…"), items),
    }
}

/// Each group of settings under a header that folds it away. Only the first starts open.
fn sections(ui: &Ui, form: &mut Form) {
    for (index, group) in form.settings().chunk_by_mut(|a, b| a.group == b.group).enumerate() {
        let flags = if index == 0 { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
        if ui.collapsing_header(group[0].group.unwrap_or("General"), flags) {
            for setting in group {
                widget(ui, setting);
            }
        }
    }
}

/// A drop-down list. Returns the index of the name that was clicked, even if it is the current one.
pub(super) fn pick(ui: &Ui, label: &str, current: Option<&str>, names: &[impl AsRef<str>]) -> Option<usize> {
    let _list = ui.begin_combo_with_flags(label, current.unwrap_or_default(), imgui::ComboBoxFlags::HEIGHT_LARGE)?;
    let mut clicked = None;
    for (index, name) in names.iter().enumerate() {
        if ui.selectable_config(name).selected(Some(name.as_ref()) == current).build() {
            clicked = Some(index);
        }
    }
    clicked
}

/// The widget that suits the kind of `setting`, with its help as a tooltip.
pub(super) fn widget(ui: &Ui, setting: &mut Setting) {
    let key = setting.key;
    let is_logarithmic = setting.logarithmic;
    let unit = setting.unit.unwrap_or_default();
    match &mut setting.value {
        Value::Switch(on) => {
            ui.checkbox(key, on);
        }
        Value::Count(count, range) => {
            Slider { ends: [*range.start(), *range.end()], is_logarithmic, decimals: 1, unit }.draw(ui, key, count);
        }
        Value::Number(number, range) => {
            let decimals = decimals_for(range, is_logarithmic);
            Slider { ends: [*range.start(), *range.end()], is_logarithmic, decimals, unit }.draw(ui, key, number);
        }
        Value::Color(color) => {
            let mut channels: [f32; 3] = (**color).into();
            ui.color_edit3(key, &mut channels);
            **color = channels.map(|channel| channel.clamp(0.0, 1.0)).into();
        }
        Value::Choice(choice) => {
            let names = choice.names();
            if let Some(index) = pick(ui, key, Some(names[choice.index()]), &names) {
                choice.choose(index);
            }
        }
    }
    if ui.is_item_hovered() {
        ui.tooltip_text(format!("{}\n--set {setting}", setting.help));
    }
}

/// How many decimals a slider over `range` shows.
fn decimals_for(range: &RangeInclusive<f32>, is_logarithmic: bool) -> usize {
    let reaches_thousands = *range.end() >= 1000.0;
    let reaches_thousandths = is_logarithmic && *range.start() < 0.01;
    if reaches_thousands {
        0
    } else if reaches_thousandths {
        5
    } else {
        2
    }
}
