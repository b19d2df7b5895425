//! Tells the format of an elevation file, and hands the file to its reader.

use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use image::ImageFormat;

use super::{HeightmapFlags, MAX_FILE_BYTES, Samples, archive, esri, float_picture, geotiff, picture, raw, srtm};
use crate::files;

/// The extensions of the formats that hold heights. Where an archive has several, the earlier is the likelier grid.
pub(super) const EXTENSIONS: [&str; 15] =
    ["hgt", "tif", "tiff", "asc", "exr", "r32", "r16", "raw", "png", "tga", "bmp", "jpg", "jpeg", "grd", "txt"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Srtm,
    Raw,
    Esri,
    Tiff,
    Exr,
    Png,
    Jpeg,
    Bmp,
    Tga,
    Zip,
    Gzip,
}

impl Format {
    /// A file's first bytes are more reliable than its name, except that bare samples may start with anything.
    pub fn of(path: &Path) -> Result<Self> {
        let (file, length) = files::open(path, MAX_FILE_BYTES)?;
        ensure!(length > 0, "the file is empty");
        let mut magic = Vec::new();
        file.take(4).read_to_end(&mut magic).context("cannot read it")?;
        let extension = files::extension(path);
        Ok(match (extension.as_str(), &magic[..]) {
            (_, b"PK\x03\x04" | b"PK\x05\x06") => Self::Zip,
            ("hgt", _) => Self::Srtm,
            (_, b"\x89PNG") => Self::Png,
            (_, b"II*\0" | b"MM\0*" | b"II+\0" | b"MM\0+") => Self::Tiff,
            (_, b"v/1\x01") => Self::Exr,
            ("r16" | "r32" | "raw", _) => Self::Raw,
            (_, [0xff, 0xd8, ..]) => Self::Jpeg,
            (_, [0x1f, 0x8b, ..]) => Self::Gzip,
            (_, [b'B', b'M', ..]) => Self::Bmp,
            ("tga", _) => Self::Tga,
            ("asc" | "txt" | "grd", _) => Self::Esri,
            ("png" | "jpg" | "jpeg" | "tif" | "tiff" | "exr" | "bmp" | "zip" | "gz", _) => {
                bail!("it does not start as a .{extension} file does")
            }
            ("tar" | "7z" | "rar" | "bz2" | "xz" | "zst", _) => {
                bail!("a .{extension} file is not read; unpack it first")
            }
            _ => bail!(
                "it is not an elevation file; the formats are .tif, .asc, .hgt, .exr, .png, .jpg, .bmp, .tga, .r16, \
                 .r32 and .raw, also in a .zip or .gz"
            ),
        })
    }
}

/// Reads the file at `path`, or the grid inside it if it is an archive.
pub(super) fn read(path: &Path, flags: &HeightmapFlags) -> Result<Samples> {
    let unpacked = match Format::of(path)? {
        Format::Zip => archive::unzip(path)?,
        Format::Gzip => archive::gunzip(path)?,
        _ => return read_grid(path, flags, path),
    };
    read_grid(&unpacked.path(), flags, path).with_context(|| unpacked.grid_name().to_owned())
}

/// `name` is the file as the user knows it, for messages.
fn read_grid(path: &Path, flags: &HeightmapFlags, name: &Path) -> Result<Samples> {
    let format = Format::of(path)?;
    warn_of_idle_flags(format, flags, name);
    let (file, length) = files::open(path, MAX_FILE_BYTES)?;
    let encoding = flags.height_encoding;
    let samples = match format {
        Format::Srtm => srtm::read(file, length, path),
        Format::Raw => raw::read(file, length, path, flags, name),
        Format::Esri => esri::read(path),
        Format::Tiff => geotiff::read(path, flags, name),
        Format::Exr => float_picture::read(file),
        Format::Png => picture::read_png(file, encoding),
        Format::Jpeg => picture::read_jpeg(file, encoding),
        Format::Bmp => picture::read_8_bit(file, ImageFormat::Bmp, encoding),
        Format::Tga => picture::read_8_bit(file, ImageFormat::Tga, encoding),
        Format::Zip | Format::Gzip => bail!("it is an archive within an archive; unpack it first"),
    }?;
    Ok(Samples { place: samples.place.with_side_files(path), ..samples })
}

fn warn_of_idle_flags(format: Format, flags: &HeightmapFlags, name: &Path) {
    let name = name.display();
    if flags.height_band.is_some() && format != Format::Tiff {
        log::warn!("{name} is not a TIFF, so --height-band is ignored");
    }
    if (flags.raw_size.is_some() || flags.raw_samples.is_some()) && format != Format::Raw {
        log::warn!("{name} is not a .r16, .r32 or .raw file, so --raw-size and --raw-samples are ignored");
    }
    if flags.height_encoding.is_some() && matches!(format, Format::Srtm | Format::Raw | Format::Esri | Format::Exr) {
        log::warn!("{name} is not an 8-bit colour picture, so --height-encoding is ignored");
    }
}
