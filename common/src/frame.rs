//! What a demo is told about each frame: its size, the clock, and what the user did.

use crate::math::{DVec2, DVec3, Size};

/// What changes from frame to frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Frame {
    /// The size of the picture.
    pub size: Size,
    /// The size at which it is shown. This is larger while a slow window draws fewer pixels and stretches them.
    pub shown_size: Size,
    /// The animation clock, in seconds.
    pub time: f64,
    /// Seconds since the last frame.
    pub step: f64,
    /// How far the camera is along the view's path, from 0 to 1, while it follows one.
    pub path: Option<f64>,
    /// What the user did since the last frame.
    pub input: Input,
    /// Whether this frame does not follow from the last, so that nothing should fade or blend into it.
    pub cut: bool,
    /// Whether it is the first of a window or a benchmark, which should come soon and may leave out what takes long.
    pub is_opening: bool,
    /// Whether it is run only so that streaming goes on. Nobody sees its picture, so a demo need not draw one.
    pub is_unseen: bool,
    /// Whether a person is watching in a window.
    pub live: bool,
    /// Whether one of the graph's images is shown in place of the final picture.
    pub inspecting: bool,
    /// Whether meshes are drawn as edges.
    pub wireframe: bool,
}

/// What the user did since the last frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Input {
    /// The way to fly: x to the right, y up and z forwards, each from −1 to 1.
    pub movement: DVec3,
    /// Radians to turn the camera by: x to the right and y up.
    pub look: DVec2,
    /// A drag with the left button, in radians: x to the right and y up.
    pub drag: DVec2,
    /// The same with Ctrl, Shift or Alt held.
    pub modified_drag: DVec2,
    /// Notches of the wheel, positive away from the user.
    pub wheel: f64,
}
