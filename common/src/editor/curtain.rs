//! The curtain that covers the picture while the next one is slow to come. It names the demo, says what is being
//! done and has a progress bar. It is down at the start, and lifts to fade the first picture in.

use imgui::{DrawListMut, Ui};

use super::fonts::Font;
use super::style::{ACCENT, Color, DIM, PLAIN};

/// How long it takes to fall or to lift all the way.
const FADE_SECONDS: f32 = 0.4;
/// No redraw moves it by more than this many seconds, so that it fades on a slow renderer too.
const LONGEST_STEP_SECONDS: f32 = 0.12;
/// Once there is a picture, this much of it is covered.
const OPACITY_OVER_PICTURE: f32 = 0.8;

const TOP_COLOR: Color = [0.03, 0.04, 0.06, 1.0];
const BOTTOM_COLOR: Color = [0.06, 0.1, 0.11, 1.0];
const TRACK_COLOR: Color = [0.2, 0.25, 0.27, 1.0];

// The layout, in pixels. The gaps are from the bar, which is in the middle.
const BAR_SIZE: [f32; 2] = [280.0, 3.0];
const TITLE_GAP: f32 = 18.0;
const TASK_GAP: f32 = 16.0;
/// In a narrow window, the bar takes this share of the width.
const WIDEST_BAR_SHARE: f32 = 0.8;

/// What the user is waiting for.
#[derive(Clone, Default)]
pub(crate) struct Wait {
    /// A few plain words.
    pub task: &'static str,
    /// The name of a pass, or a count.
    pub detail: String,
    /// From 0 to 1.
    pub share_done: f32,
}

/// The curtain of one window.
pub(super) struct Curtain {
    title: String,
    /// From 0, lifted, to 1.
    opacity: f32,
    /// Whether it has been down ever since the window opened.
    pub is_starting: bool,
    /// The latest, which stays on the curtain as it lifts.
    wait: Wait,
}

impl Curtain {
    /// A curtain that is down.
    pub fn new(title: String) -> Self {
        Self { title, opacity: 1.0, is_starting: true, wait: Wait::default() }
    }

    /// Lets it fall for `seconds` if there is something to `wait` for, and lift if not.
    pub fn advance(&mut self, wait: Option<Wait>, has_picture: bool, seconds: f64) {
        let goal = match wait {
            Some(_) if has_picture => OPACITY_OVER_PICTURE,
            Some(_) => 1.0,
            None => 0.0,
        };
        self.opacity = faded(self.opacity, goal, seconds as f32);
        self.is_starting &= wait.is_some();
        match wait {
            Some(wait) => self.wait = wait,
            None => self.wait.share_done = 1.0,
        }
    }

    /// Covers the rectangle of this `size` whose top left corner is `corner`.
    pub fn draw(&self, ui: &Ui, list: &DrawListMut, corner: [f32; 2], size: [f32; 2]) {
        if self.opacity == 0.0 {
            return;
        }
        let far_corner = [corner[0] + size[0], corner[1] + size[1]];
        let [top, bottom] = [TOP_COLOR, BOTTOM_COLOR].map(|color| with_alpha(color, self.opacity));
        list.add_rect_filled_multicolor(corner, far_corner, top, top, bottom, bottom);

        // The words go before the curtain does, so that they never stand over the clear picture.
        let alpha = (self.opacity / OPACITY_OVER_PICTURE).min(1.0).powi(3);
        let [middle_x, middle_y] = [0, 1].map(|axis| (corner[axis] + 0.5 * size[axis]).round());
        let write_line = |text: &str, y: f32, color: Color| {
            let left = middle_x - 0.5 * ui.calc_text_size(text)[0];
            list.add_text([left.round(), y], with_alpha(color, alpha), text);
        };
        let title_font = Font::Title.push(ui);
        write_line(&self.title, middle_y - TITLE_GAP - ui.text_line_height(), PLAIN);
        title_font.pop();
        write_line(self.wait.task, middle_y + TASK_GAP, PLAIN);
        write_line(&self.wait.detail, middle_y + TASK_GAP + ui.text_line_height_with_spacing(), DIM);

        let width = BAR_SIZE[0].min(WIDEST_BAR_SHARE * size[0]);
        let left = middle_x - 0.5 * width;
        for (share, color) in [(1.0, TRACK_COLOR), (self.wait.share_done, ACCENT)] {
            let end = [left + share * width, middle_y + BAR_SIZE[1]];
            list.add_rect([left, middle_y], end, with_alpha(color, alpha)).filled(true).build();
        }
    }
}

/// The `opacity` after it has moved towards `goal` for `seconds`.
fn faded(opacity: f32, goal: f32, seconds: f32) -> f32 {
    let most_change = seconds.min(LONGEST_STEP_SECONDS) / FADE_SECONDS;
    goal.clamp(opacity - most_change, opacity + most_change)
}

fn with_alpha([red, green, blue, _]: Color, alpha: f32) -> Color {
    [red, green, blue, alpha]
}

#[test]
fn it_lifts_all_the_way_and_takes_several_frames_however_slow_they_are() {
    let opacities = std::iter::successors(Some(1.0), |&opacity| Some(faded(opacity, 0.0, 9.0)));
    assert_eq!(opacities.take(99).position(|opacity| opacity == 0.0), Some(4));
}
