//! Finds places for plates along the bottom of the picture, clear of floating panels and of each other.

use imgui::Ui;

use crate::editor::style::MARGIN;

/// Plates keep clear of a panel only if that leaves them this many pixels across.
const NARROWEST_ROOM: f32 = 200.0;
/// In less room than this many pixels across, all plates line up on the right.
const ONE_COLUMN_WIDTH: f32 = 400.0;
/// A panel that ends more than this many pixels above the picture's bottom is not in their way.
const USUAL_HEIGHT: f32 = 220.0;
/// The pixels between two plates.
const GAP: f32 = 6.0;

/// A rectangle in imgui's pixels, with y down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::editor) struct Rect {
    left: f32,
    top: f32,
    right: f32,
    bottom: f32,
}

impl Rect {
    pub fn new([left, top]: [f32; 2], [width, height]: [f32; 2]) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    /// That of imgui's current window.
    pub fn of_window(ui: &Ui) -> Self {
        Self::new(ui.window_pos(), ui.window_size())
    }

    fn width(self) -> f32 {
        self.right - self.left
    }

    fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    /// The wider of its two parts to the left and to the right of `obstacle`.
    fn beside(self, obstacle: Self) -> Self {
        let left_part = Self { right: obstacle.left, ..self };
        let right_part = Self { left: obstacle.right, ..self };
        if left_part.width() > right_part.width() { left_part } else { right_part }
    }
}

/// Where a plate goes across the picture.
#[derive(Clone, Copy)]
pub(super) enum Align {
    Centre,
    Right,
}

/// The room for plates, and what of it is taken.
pub(super) struct Shelf {
    room: Rect,
    /// The x of the picture's middle.
    middle: f32,
    taken: Vec<Rect>,
}

impl Shelf {
    /// The room in `picture` beside the `panels`. Plates stack on top of the `messages`.
    pub fn new(picture: Rect, panels: &[Rect], messages: Option<Rect>) -> Self {
        let mut room = picture;
        for &panel in panels {
            let is_in_the_way = panel.overlaps(Rect { top: room.bottom - USUAL_HEIGHT, ..room });
            if is_in_the_way && room.beside(panel).width() >= NARROWEST_ROOM {
                room = room.beside(panel);
            }
        }
        let room = Rect { left: room.left + MARGIN, right: room.right - MARGIN, bottom: room.bottom - MARGIN, ..room };
        Self { room, middle: 0.5 * (picture.left + picture.right), taken: messages.into_iter().collect() }
    }

    /// That of the widest plate that fits.
    pub fn width(&self) -> f32 {
        self.room.width()
    }

    /// Takes the lowest free place for a plate of this `size`, and returns its top left corner, if there is room.
    pub fn place(&mut self, size: [f32; 2], align: Align) -> Option<[f32; 2]> {
        let [width, height] = size;
        let rightmost = self.room.right - width;
        let left = match align {
            Align::Centre if self.width() >= ONE_COLUMN_WIDTH => {
                (self.middle - 0.5 * width).min(rightmost).max(self.room.left)
            }
            Align::Centre | Align::Right => rightmost,
        };
        let mut corner = [left.floor(), (self.room.bottom - height).floor()];
        while let Some(other) = self.taken.iter().find(|other| other.overlaps(Rect::new(corner, size))) {
            corner[1] = (other.top - GAP - height).floor();
        }
        if corner[1] < self.room.top {
            return None;
        }
        self.taken.push(Rect::new(corner, size));
        Some(corner)
    }
}

#[test]
fn plates_cover_neither_a_panel_nor_each_other() {
    let panel = Rect::new([10.0, 10.0], [330.0, 340.0]);
    for (width, are_side_by_side) in [(640.0, false), (1280.0, true)] {
        let messages = Rect::new([width / 2.0 - 100.0, 320.0], [200.0, 30.0]);
        let mut shelf = Shelf::new(Rect::new([0.0; 2], [width, 360.0]), &[panel], Some(messages));
        let size = [260.0, 100.0];
        let [legend, answer] =
            [Align::Right, Align::Centre].map(|align| Rect::new(shelf.place(size, align).unwrap(), size));
        assert!(!legend.overlaps(answer));
        for plate in [legend, answer] {
            assert!(!plate.overlaps(panel) && !plate.overlaps(messages) && plate.right < width);
        }
        assert_eq!(answer.bottom > legend.top, are_side_by_side);
        assert_eq!(shelf.place([260.0, 300.0], Align::Centre), None);
    }
}
