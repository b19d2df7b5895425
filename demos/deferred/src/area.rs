//! The part of the picture that needs shading.

use groundup_common::camera::View;
use groundup_common::math::{IVec4, Size, Vec2, Vec3};

/// A rectangle of pixels, outside which there is nothing to shade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// Its lower left pixel.
    pub corner: [u32; 2],
    /// Its width and height.
    pub size: Size,
}

impl Area {
    /// A whole picture.
    pub fn whole(size: Size) -> Self {
        Self { corner: [0, 0], size }
    }

    /// What the convex hull of `points` may cover. They are relative to the camera.
    pub fn covering(view: &View, points: impl IntoIterator<Item = Vec3>) -> Self {
        let (mut low, mut high) = (view.size.add_scalar(-1.0), Vec2::zeros());
        for point in points {
            let clip = view.to_clip * point.push(1.0);
            if clip.w < view.near {
                return Self::whole(view.pixels());
            }
            let pixel = (clip.xy() / clip.w).add_scalar(1.0).component_mul(&view.size) / 2.0;
            (low, high) = (low.inf(&pixel), high.sup(&pixel));
        }
        // On whole tiles of 4×4, so that the pattern does not crawl as the area moves.
        let corner = [0, 1].map(|axis| (low[axis] - 1.0) as u32 / 4 * 4);
        Self {
            corner,
            size: [0, 1]
                .map(|axis| ((high[axis] + 2.0) as u32).clamp(corner[axis] + 1, view.pixels()[axis]) - corner[axis]),
        }
    }

    pub(crate) fn uniform(self) -> IVec4 {
        let ([left, bottom], [width, height]) = (self.corner, self.size);
        IVec4::from([left, bottom, left + width, bottom + height].map(|edge| edge as i32))
    }
}

/// The eight corners of the box from `low` to `high`.
pub fn corners(low: Vec3, high: Vec3) -> impl Iterator<Item = Vec3> {
    (0..8).map(move |corner| Vec3::from_fn(|axis, _| if corner >> axis & 1 == 1 { high[axis] } else { low[axis] }))
}
