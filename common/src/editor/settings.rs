//! The settings panel: frame rate, the demo's status, the view and image pickers, and a widget for each setting.

use imgui::{SliderFlags, TreeNodeFlags, Ui};

use super::Request;
use crate::app::{Demo, Menu, Session};
use crate::math::Size;
use crate::settings::{Setting, Value};

pub(super) const WIDTH: f32 = 330.0;
pub(super) const WIDGET_WIDTH: f32 = 160.0;

pub(super) fn draw<D: Demo>(
    ui: &Ui,
    session: &mut Session<D>,
    frame_seconds: f64,
    [width, height]: Size,
) -> Option<Request> {
    let _width = ui.push_item_width(WIDGET_WIDTH);
    let mut request = ui.button("Copy command line").then_some(Request::CopyCommand);
    ui.same_line();
    request = ui.button("Full screen").then_some(Request::FullScreen).or(request);
    ui.text(format!("{:.0} fps, {:.1} ms at {width}x{height}", 1.0 / frame_seconds, frame_seconds * 1e3));
    ui.text_disabled("H shows the keys");
    ui.separator();

    let view = pick(ui, "view", session.setup.view.name, D::VIEWS.iter().map(|view| view.name));
    let shown = session.options.pass.as_deref().unwrap_or("final");
    if let Some(index) = pick(ui, "pass", shown, session.image_names.iter().map(String::as_str)) {
        session.options.pass = Some(session.image_names[index].clone());
    }
    for Menu { title, items } in session.demo.menus() {
        let chosen = match items.is_empty() {
            true => ui.button(title).then_some(0),
            false => pick(ui, title, "", items.iter().map(String::as_str)),
        };
        request = chosen.map(|item| Request::Choice(title, item)).or(request);
    }
    let mut form = session.setup.form();
    for (index, group) in form.settings().chunk_by_mut(|a, b| a.group == b.group).enumerate() {
        let flags = if index == 0 { TreeNodeFlags::DEFAULT_OPEN } else { TreeNodeFlags::empty() };
        if ui.collapsing_header(group[0].group, flags) {
            group.iter_mut().for_each(|setting| widget(ui, setting));
        }
    }
    // Last, because its lines come and go.
    session.demo.status(&session.setup.settings).iter().for_each(|line| ui.text_wrapped(line));
    view.map(Request::View).or(request)
}

/// A drop-down list. Returns the index of the name that was clicked, even if it is the current one.
pub(super) fn pick<'a>(ui: &Ui, label: &str, current: &str, names: impl Iterator<Item = &'a str>) -> Option<usize> {
    let _list = ui.begin_combo_with_flags(label, current, imgui::ComboBoxFlags::HEIGHT_LARGE)?;
    let clicks = names.enumerate().filter(|(_, name)| ui.selectable_config(name).selected(*name == current).build());
    clicks.last().map(|(index, _)| index)
}

pub(super) fn widget(ui: &Ui, setting: &mut Setting) {
    let key = setting.key;
    let mut flags = SliderFlags::ALWAYS_CLAMP;
    flags.set(SliderFlags::LOGARITHMIC, setting.logarithmic);
    // The format goes to printf.
    let unit = setting.unit.replace('%', "%%");
    match &mut setting.value {
        Value::Switch(on) => {
            ui.checkbox(key, on);
        }
        Value::Count(count, range) => {
            ui.slider_config(key, *range.start(), *range.end())
                .flags(flags)
                .display_format(format!("%u {unit}"))
                .build(count);
        }
        Value::Number(number, range) => {
            let digits = match (*range.start(), *range.end()) {
                (_, 1000.0..) => "%.0f",
                (..0.01, _) if setting.logarithmic => "%.5f",
                _ => "%.2f",
            };
            ui.slider_config(key, *range.start(), *range.end())
                .flags(flags)
                .display_format(format!("{digits} {unit}"))
                .build(number);
        }
        Value::Color(color) => {
            let mut channels: [f32; 3] = (**color).into();
            ui.color_edit3(key, &mut channels);
            **color = channels.map(|channel| channel.clamp(0.0, 1.0)).into();
        }
        Value::Choice(choice) => {
            let names = choice.names();
            if let Some(index) = pick(ui, key, names[choice.index()], names.iter().copied()) {
                choice.choose(index);
            }
        }
    }
    if ui.is_item_hovered() {
        ui.tooltip_text(format!("{}\n--set {setting}", setting.help));
    }
}
