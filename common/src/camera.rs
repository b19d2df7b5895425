//! A camera in `f64`, and what the GPU gets of it: a view from the origin, with reversed, infinite depth.

use crate::block;
use crate::math::{DVec3, Mat4, Rotation, Size, Vec2, Vec3, Vec4};

/// A pinhole camera. In its own frame it looks along −z, with +y up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where it is in the world, in metres.
    pub position: DVec3,
    /// From its own frame to the world's.
    pub orientation: Rotation,
    /// The vertical field of view, in radians.
    pub field_of_view: f64,
    /// The distance to the near plane, in metres. There is no far plane.
    pub near: f64,
}

block! {
    /// The twin of `View` in `shaders/lib/view.glsl`. Axes are the world's; the origin is the camera.
    pub struct View {
        /// From a camera-relative position to clip space.
        pub to_clip: Mat4,
        /// The ray through the centre of the picture, one metre deep.
        pub forward: Vec3,
        /// The distance to the near plane.
        pub near: f32,
        /// Added to `forward`, gives the ray through the right edge.
        pub right: Vec3,
        /// The angle that a pixel at the centre covers.
        pub pixel_angle: f32,
        /// Added to `forward`, gives the ray through the top edge.
        pub up: Vec3,
        /// Width over height.
        pub aspect: f32,
        /// The picture's size in pixels.
        pub size: Vec2,
        /// How far this frame's samples lie from the pixels' centres, in pixels.
        pub jitter: Vec2,
    }
}

impl Camera {
    /// A camera at `position` that looks along `forward`, as upright with respect to `up` as that allows.
    pub fn looking(position: DVec3, forward: DVec3, up: DVec3, field_of_view: f64) -> Self {
        Self { position, orientation: Rotation::face_towards(&-forward, &up), field_of_view, near: 0.05 }
    }

    /// The direction in which it looks.
    pub fn forward(&self) -> DVec3 {
        self.orientation * -DVec3::z()
    }

    /// Its view of a picture of `size`, with samples moved by `jitter` pixels.
    pub fn view(&self, size: Size, jitter: Vec2) -> View {
        let size = Vec2::new(size[0] as f32, size[1] as f32);
        let [right, up, forward] =
            [DVec3::x(), DVec3::y(), -DVec3::z()].map(|axis| (self.orientation * axis).cast::<f32>());
        let (aspect, near) = (size.x / size.y, self.near as f32);
        let half_height = (self.field_of_view / 2.0).tan() as f32;
        let half_width = half_height * aspect;
        let shift = 2.0 * jitter.component_div(&size);
        // Depth is near / w, which a float resolves equally well at every distance.
        let rows = [
            (right / half_width - forward * shift.x).push(0.0),
            (up / half_height - forward * shift.y).push(0.0),
            Vec4::new(0.0, 0.0, 0.0, near),
            forward.push(0.0),
        ];
        let (right, up) = (right * half_width, up * half_height);
        View {
            to_clip: Mat4::from_columns(&rows).transpose(),
            forward: forward + right * shift.x + up * shift.y,
            near,
            right,
            pixel_angle: 2.0 * half_height / size.y,
            up,
            aspect,
            size,
            jitter,
        }
    }
}

impl View {
    /// The picture's size in pixels.
    pub fn pixels(&self) -> Size {
        [self.size.x as u32, self.size.y as u32]
    }

    /// The four side planes, as unit normals that point inwards. They all pass through the camera.
    pub fn side_planes(&self) -> [Vec3; 4] {
        let row = |index| self.to_clip.row(index).transpose().xyz();
        [row(3) + row(0), row(3) - row(0), row(3) + row(1), row(3) - row(1)].map(|normal| normal.normalize())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pixels_ray_projects_back_onto_that_pixel() {
        let camera = Camera::looking(DVec3::zeros(), DVec3::new(1.0, -0.3, 2.0), DVec3::y(), 0.9);
        let view = camera.view([640, 480], Vec2::new(0.3, -0.4));
        let point = (view.forward + view.right * 0.5 - view.up * 0.25) * 1000.0;
        let clip = view.to_clip * point.push(1.0);
        assert!((clip.xyz() / clip.w - Vec3::new(0.5, -0.25, 0.05 / 1000.0)).norm() < 1e-6);
        assert!(view.side_planes().iter().all(|plane| plane.dot(&point) > 0.0));
        assert!(view.side_planes().iter().any(|plane| plane.dot(&(view.forward + view.right * 1.01)) < 0.0));
    }
}
