//! Which way is up in a file. Only glTF says; the other formats have customs.

use super::Piece;

/// The axis of a file that is to point up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum UpAxis {
    /// As in glTF, and by custom in OBJ and PLY
    Y,
    /// As in CAD, 3D printing and surveying
    Z,
}

impl Piece {
    /// Gives it a quarter turn about x, which takes z to y.
    pub(super) fn turn_z_up(&mut self) {
        for position in &mut self.positions {
            (position.y, position.z) = (position.z, -position.y);
        }
        for normal in self.vertices.iter_mut().map(|vertex| &mut vertex.normal) {
            (normal.y, normal.z) = (normal.z, -normal.y);
        }
        for tangent in self.details.iter_mut().map(|detail| &mut detail.tangent) {
            (tangent.y, tangent.z) = (tangent.z, -tangent.y);
        }
    }
}
