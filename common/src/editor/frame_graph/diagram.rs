//! Draws a row of cards with the wires between them. The row fills the window if it can, and scrolls if it cannot, so
//! that text keeps its size. All measures are in pixels.

use imgui::{DrawListMut, MouseButton, StyleColor, Ui};

use super::labels;
use super::lanes::{self, Trunk};
use super::parts::{Handover, Picture};
use crate::editor::previews::Previews;
use crate::editor::style::{Color, DIM, PLAIN};
use crate::math::{Vec2, Vec4};

const MIN_CARD_WIDTH: f32 = 116.0;
const MAX_CARD_WIDTH: f32 = 220.0;
/// Between two cards.
const GAP: f32 = 16.0;
const PADDING: f32 = 6.0;
const ROUNDING: f32 = 5.0;
const MIN_PICTURE_HEIGHT: f32 = 36.0;
/// A picture's height over its width, where there is room.
const PICTURE_SHAPE: f32 = 0.66;
/// Of the bar that shows a card's share of the time.
const BAR_HEIGHT: f32 = 4.0;
const LANE_HEIGHT: f32 = 16.0;
/// Between two wires that meet the same edge of a card.
const PORT_SPACING: f32 = 10.0;
const WIRE_THICKNESS: f32 = 1.5;
const ARROW_LENGTH: f32 = 6.0;
const CARD_COLOR: Color = [0.12, 0.135, 0.15, 1.0];
/// How much of its own colour a card's heading has.
const HEADING_TINT: f32 = 0.26;
/// How much of its colour a wire keeps while the mouse is on a card that it does not touch.
const FADED: f32 = 0.2;

/// A group or a pass.
pub(super) struct Card<'a> {
    pub title: String,
    pub color: Color,
    pub milliseconds: Option<f64>,
    pub picture: Option<Picture<'a>>,
    /// Stands in for the picture if there is none.
    pub note: String,
}

/// Fills the rest of the window. Returns the index of the card that was clicked. `hint` says what a click does.
pub(super) fn draw(ui: &Ui, cards: &[Card], wires: &[Handover], previews: &mut Previews, hint: &str) -> Option<usize> {
    let trunks = lanes::trunks(wires, cards.len());
    let row = Row::fit(ui, cards, &trunks);
    // imgui refuses a button of no size.
    let is_released = ui.invisible_button("surface", xy(row.extent.map(|side| side.max(1.0))));
    scroll(ui);
    let is_under_mouse = |&index: &usize| ui.is_mouse_hovering_rect(xy(row.corner(index)), xy(row.end(index)));
    let hovered = (0..cards.len()).find(is_under_mouse).filter(|_| ui.is_item_hovered());

    let diagram = Diagram { ui, list: ui.get_window_draw_list(), row, cards, wires, hovered };
    diagram.draw_wires(&trunks);
    for index in 0..cards.len() {
        diagram.draw_card(index, previews);
    }
    if let Some(index) = hovered {
        diagram.explain(index, hint);
    }
    hovered.filter(|_| is_released && ui.mouse_drag_delta_with_button(MouseButton::Left) == [0.0; 2])
}

/// A drag moves the row, and so does the wheel unless it is needed for going up and down.
fn scroll(ui: &Ui) {
    let io = ui.io();
    if ui.is_item_active() && !ui.is_item_activated() {
        ui.set_scroll_x(ui.scroll_x() - io.mouse_delta[0]);
        ui.set_scroll_y(ui.scroll_y() - io.mouse_delta[1]);
    } else if ui.is_item_hovered() && io.mouse_wheel != 0.0 && ui.scroll_max_y() == 0.0 {
        ui.set_scroll_x(ui.scroll_x() - io.mouse_wheel * MIN_CARD_WIDTH);
    }
}

/// A point as imgui takes it.
fn xy(point: Vec2) -> [f32; 2] {
    point.into()
}

/// `share` of `color`, and the rest of `base`.
pub(super) fn tint(base: Color, color: Color, share: f32) -> Color {
    Vec4::from(base).lerp(&Vec4::from(color), share).into()
}

/// Where the cards stand on the screen. All have the same size.
struct Row {
    /// The top left corner of the first.
    start: Vec2,
    card_size: Vec2,
    heading_height: f32,
    picture_size: Vec2,
    /// Of all cards and lanes together.
    extent: Vec2,
}

impl Row {
    /// The row that best fills the rest of the window.
    fn fit(ui: &Ui, cards: &[Card], trunks: &[Trunk]) -> Self {
        let width_of = |text: &str| ui.calc_text_size(text)[0];
        let room = Vec2::from(ui.content_region_avail());
        let count = cards.len().max(1) as f32;
        let widest_word = cards.iter().map(|card| labels::least_width(&card.title, width_of)).fold(0.0, f32::max);
        let even_share = ((room.x + GAP) / count - GAP).floor();
        let width = even_share.clamp(MIN_CARD_WIDTH, MAX_CARD_WIDTH).max(widest_word.ceil() + 2.0 * PADDING);
        let inner_width = width - 2.0 * PADDING;

        let title_lines = cards.iter().map(|card| labels::wrap(&card.title, inner_width, width_of).len()).max();
        let heading_height = (title_lines.unwrap_or(1) as f32 * ui.text_line_height() + 1.5 * PADDING).round();
        let all_but_picture = (heading_height + ui.text_line_height() + BAR_HEIGHT + 3.5 * PADDING).round();
        let [above, below] = [true, false].map(|is_above| {
            let side = trunks.iter().filter(|trunk| trunk.is_above() == is_above);
            side.map(|trunk| lane_distance(trunk) + LANE_HEIGHT / 2.0).fold(0.0, f32::max)
        });
        let spare_height = room.y - above - below - all_but_picture;
        let picture_height = spare_height.min(PICTURE_SHAPE * inner_width).max(MIN_PICTURE_HEIGHT).floor();

        let size = Vec2::new(count * (width + GAP) - GAP, above + all_but_picture + picture_height + below);
        let margin = ((room - size) / 2.0).map(|side| side.max(0.0).floor());
        Self {
            start: Vec2::from(ui.cursor_screen_pos()) + margin + Vec2::y() * above,
            card_size: Vec2::new(width, all_but_picture + picture_height),
            heading_height,
            picture_size: Vec2::new(inner_width, picture_height),
            extent: margin + size,
        }
    }

    /// The top left corner of a card.
    fn corner(&self, index: usize) -> Vec2 {
        self.start + Vec2::x() * index as f32 * (self.card_size.x + GAP)
    }

    /// Its bottom right corner.
    fn end(&self, index: usize) -> Vec2 {
        self.corner(index) + self.card_size
    }

    /// Where `trunk` meets a card, and the point of its lane that is straight above or below that.
    fn port(&self, trunk: &Trunk, index: usize) -> [Vec2; 2] {
        // An outer wire goes around the inner ones, so it is nearer to the middle of the card at both ends.
        let inset = ((2 + trunk.depth()) as f32 * PORT_SPACING).min(self.card_size.x / 2.0);
        let x = if index == trunk.from { self.end(index).x - inset } else { self.corner(index).x + inset };
        let (y, outwards) = if trunk.is_above() { (self.start.y, -1.0) } else { (self.end(index).y, 1.0) };
        [Vec2::new(x, y), Vec2::new(x, y + outwards * lane_distance(trunk))]
    }
}

/// From the edge of the row to a trunk's lane.
fn lane_distance(trunk: &Trunk) -> f32 {
    (1 + trunk.depth()) as f32 * LANE_HEIGHT
}

struct Diagram<'a> {
    ui: &'a Ui,
    list: DrawListMut<'a>,
    row: Row,
    cards: &'a [Card<'a>],
    wires: &'a [Handover<'a>],
    /// The card under the mouse.
    hovered: Option<usize>,
}

impl Diagram<'_> {
    fn width_of(&self, text: &str) -> f32 {
        self.ui.calc_text_size(text)[0]
    }

    fn fill(&self, corner: Vec2, size: Vec2, color: Color, rounding: f32) {
        self.list.add_rect(xy(corner), xy(corner + size), color).filled(true).rounding(rounding).build();
    }

    fn write_lines(&self, corner: Vec2, color: Color, lines: &[String]) {
        self.list.add_text(xy(corner), color, lines.join("\n"));
    }

    /// From the top: the title, the picture, the time, and a bar for its share of the row's time.
    fn draw_card(&self, index: usize, previews: &mut Previews) {
        let Self { row, cards, ui, .. } = self;
        let card = &cards[index];
        let corner = row.corner(index);
        let wrap = |text: &str| labels::wrap(text, row.picture_size.x, |text| self.width_of(text));
        self.fill(corner, row.card_size, CARD_COLOR, ROUNDING);
        let heading_end = corner + Vec2::new(row.card_size.x, row.heading_height);
        let heading = self.list.add_rect(xy(corner), xy(heading_end), tint(CARD_COLOR, card.color, HEADING_TINT));
        heading.filled(true).rounding(ROUNDING).round_bot_left(false).round_bot_right(false).build();
        self.write_lines(corner + Vec2::new(PADDING, 0.75 * PADDING), PLAIN, &wrap(&card.title));

        let picture_corner = corner + Vec2::new(PADDING, row.heading_height + PADDING);
        if let Some(Picture { pass, texture }) = card.picture {
            ui.set_cursor_screen_pos(xy(picture_corner));
            previews.show_output(ui, pass, texture, row.picture_size.into());
        } else {
            self.write_lines(picture_corner, DIM, &wrap(&card.note));
        }
        self.draw_time(card, picture_corner + Vec2::y() * (row.picture_size.y + PADDING));
        if self.hovered == Some(index) {
            self.list.add_rect(xy(corner), xy(row.end(index)), card.color).rounding(ROUNDING).build();
        }
    }

    fn draw_time(&self, card: &Card, corner: Vec2) {
        let width = self.row.picture_size.x;
        let bar_corner = corner + Vec2::y() * (self.ui.text_line_height() + PADDING / 2.0);
        self.fill(bar_corner, Vec2::new(width, BAR_HEIGHT), tint(CARD_COLOR, PLAIN, 0.1), 0.0);
        let color = if card.milliseconds.is_some() { PLAIN } else { DIM };
        self.list.add_text(xy(corner), color, labels::time(card.milliseconds));

        let total: f64 = self.cards.iter().filter_map(|card| card.milliseconds).sum();
        if let Some(milliseconds) = card.milliseconds.filter(|_| total > 0.0) {
            let share = (milliseconds / total) as f32;
            let percent = format!("{:.0}%", 100.0 * share);
            self.list.add_text([corner.x + width - self.width_of(&percent), corner.y], DIM, percent);
            self.fill(bar_corner, Vec2::new((share * width).max(1.0), BAR_HEIGHT), card.color, 0.0);
        }
    }

    /// A wire has the colour of the card that it leaves.
    fn wire_color(&self, from: usize, to: &[usize]) -> Color {
        let is_faded = self.hovered.is_some_and(|hovered| hovered != from && !to.contains(&hovered));
        tint(self.ui.style_color(StyleColor::WindowBg), self.cards[from].color, if is_faded { FADED } else { 1.0 })
    }

    fn draw_wires(&self, trunks: &[Trunk]) {
        for to in 1..self.cards.len() {
            if self.wires.iter().any(|wire| wire.from == to - 1 && wire.to == to) {
                let tip = self.row.corner(to) + Vec2::y() * (self.row.card_size.y / 2.0).round();
                self.draw_arrow(&[tip - Vec2::x() * GAP, tip], self.wire_color(to - 1, &[to]));
            }
        }
        for trunk in trunks {
            let [start, start_in_lane] = self.row.port(trunk, trunk.from);
            // The branch to the card under the mouse comes last, so that no faded one covers it.
            let mut branches = trunk.to.clone();
            branches.sort_by_key(|&to| self.hovered == Some(to));
            for to in branches {
                let [tip, tip_in_lane] = self.row.port(trunk, to);
                self.draw_arrow(&[start, start_in_lane, tip_in_lane, tip], self.wire_color(trunk.from, &[to]));
            }
        }
        for trunk in trunks {
            self.draw_label(trunk);
        }
    }

    /// A line through `points`, with its corners rounded and a head at its end.
    fn draw_arrow(&self, points: &[Vec2], color: Color) {
        let &[.., before_tip, tip] = points else { return };
        let back = (before_tip - tip).normalize() * ARROW_LENGTH;
        let mut line = vec![points[0]];
        for bend in points.windows(3) {
            let [entry, exit] = [bend[0], bend[2]].map(|end| bend[1] + (end - bend[1]).normalize() * ROUNDING);
            // Points of the quadratic Bézier curve that the corner controls.
            let curve = |along: f32| entry.lerp(&bend[1], along).lerp(&bend[1].lerp(&exit, along), along);
            line.extend([0.0, 0.25, 0.5, 0.75, 1.0].map(curve));
        }
        line.push(tip + back);
        self.list.add_polyline(line.into_iter().map(xy).collect(), color).thickness(WIRE_THICKNESS).build();
        let side = Vec2::new(-back.y, back.x) * 0.6;
        self.list.add_triangle(xy(tip), xy(tip + back + side), xy(tip + back - side), color).filled(true).build();
    }

    /// Writes what a trunk carries on its first stretch.
    fn draw_label(&self, trunk: &Trunk) {
        let [_, start] = self.row.port(trunk, trunk.from);
        let [_, first_branch] = self.row.port(trunk, trunk.to[0]);
        let names = self.names(|wire| wire.from == trunk.from && trunk.to.contains(&wire.to));
        let room = first_branch.x - start.x - 2.0 * GAP;
        let Some(text) = labels::list(&names, room, |text| self.width_of(text)) else { return };
        let size = Vec2::from(self.ui.calc_text_size(&text));
        let corner = start + Vec2::new(GAP, -size.y / 2.0);
        let margin = Vec2::x() * PADDING / 2.0;
        self.fill(corner - margin, size + 2.0 * margin, self.ui.style_color(StyleColor::WindowBg), 0.0);
        self.list.add_text(xy(corner), self.wire_color(trunk.from, &trunk.to), text);
    }

    /// The names of the resources on the wires that are `wanted`, each once.
    fn names(&self, wanted: impl Fn(&Handover) -> bool) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.wires.iter().filter(|wire| wanted(wire)).map(|wire| wire.resource.label()) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// A tooltip with all that a card takes from the others.
    fn explain(&self, index: usize, hint: &str) {
        let ui = self.ui;
        ui.tooltip(|| {
            let _wrap = ui.push_text_wrap_pos_with_pos(2.0 * MAX_CARD_WIDTH);
            if let Some(picture) = self.cards[index].picture {
                ui.text(format!("The picture shows {}.", picture.texture.label()));
            }
            for (from, card) in self.cards.iter().enumerate() {
                let names = self.names(|wire| wire.from == from && wire.to == index);
                if !names.is_empty() {
                    ui.text_colored(card.color, format!("From {}: {}", card.title, names.join(", ")));
                }
            }
            ui.text_disabled(hint);
        });
    }
}
