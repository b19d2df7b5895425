//! The height in one pixel of a picture: a grey level, or a colour with an encoding.

use anyhow::{Result, bail, ensure};

use super::HeightEncoding;

/// The value of white in a picture with 8 bits a channel, and in one with 16.
pub(super) const WHITE_8_BIT: f32 = 255.0;
pub(super) const WHITE_16_BIT: f32 = 65535.0;
/// Channels that differ by no more than this many 8-bit levels are a grey that JPEG's compression has tinted.
const GREY_TOLERANCE_LEVELS: f32 = 3.0;
pub(super) const ENCODING_NEEDS_COLOUR: &str =
    "--height-encoding is for 8-bit colour pictures, and this is not one; leave it out";

/// The value of a pixel whose channels run from 0 to `white`: metres with an encoding, else its grey level.
/// A transparent pixel is missing, which is NaN.
pub(super) fn pixel_height(pixel: &[f32], white: f32, encoding: Option<HeightEncoding>) -> Result<f32> {
    match (pixel, encoding) {
        ([_, alpha] | [_, _, _, alpha], _) if *alpha == 0.0 => Ok(f32::NAN),
        (&[red, green, blue, ..], Some(encoding)) if white == WHITE_8_BIT => Ok(decode(encoding, [red, green, blue])),
        (_, Some(_)) => bail!(ENCODING_NEEDS_COLOUR),
        (&[red, green, blue, ..], None) => {
            let tolerance = white * GREY_TOLERANCE_LEVELS / WHITE_8_BIT;
            let is_coloured = (red - green).abs().max((blue - green).abs()) > tolerance;
            ensure!(
                !is_coloured,
                "it is a colour picture; say how it holds heights with --height-encoding terrain-rgb or terrarium, \
                 or make it grey"
            );
            Ok(green)
        }
        (&[grey, ..], None) => Ok(grey),
        ([], None) => bail!("it has no channels"),
    }
}

/// The metres in three bytes, by the formula that defines `encoding`.
fn decode(encoding: HeightEncoding, [red, green, blue]: [f32; 3]) -> f32 {
    match encoding {
        HeightEncoding::TerrainRgb => (red * 65536.0 + green * 256.0 + blue - 100_000.0) / 10.0,
        HeightEncoding::Terrarium => red * 256.0 + green + blue / 256.0 - 32768.0,
    }
}
