//! Unpacks a grid from a zip or gzip file into a temporary folder, with the side files that describe it.
//! A small archive may unpack to gigabytes, so the limits are checked on the first megabyte.

use std::cmp::Reverse;
use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use flate2::bufread::MultiGzDecoder;
use regex_lite::Regex;
use tempfile::TempDir;
use zip::result::ZipError;

use super::format::{EXTENSIONS, Format};
use super::{MAX_FILE_BYTES, MAX_SAMPLES, geotiff, sample_count};
use crate::files;

/// How much is unpacked before the header is looked at.
const HEAD_BYTES: u64 = 1 << 20;
const MAX_SIDE_FILE_BYTES: u64 = 64 << 20;
const MAX_SIDE_FILES: usize = 8;
const MAX_TEXT_BYTES: u64 = 1 << 31;
/// What a picture may hold besides its first image.
const MAX_EXTRA_BYTES: u64 = 256 << 20;
/// More than a pixel of many bands takes, or a number in a text with the spaces around it.
const MAX_BYTES_PER_SAMPLE: u64 = 128;
/// Projections, world files, GDAL's metadata and its masks.
const SIDE_EXTENSIONS: [&str; 14] =
    ["prj", "wld", "tfw", "tifw", "tiffw", "pgw", "pngw", "jgw", "jpgw", "bpw", "bmpw", "taw", "xml", "msk"];

/// A grid and its side files on disk, for as long as this is kept.
pub(super) struct Unpacked {
    folder: TempDir,
    grid_name: String,
}

pub(super) fn unzip(path: &Path) -> Result<Unpacked> {
    let (file, _length) = files::open(path, MAX_FILE_BYTES)?;
    let mut zip = zip::ZipArchive::new(BufReader::new(file)).map_err(zip_error)?;
    let mut entries = Vec::new();
    for index in 0..zip.len() {
        let entry = zip.by_index_raw(index).map_err(zip_error)?;
        let name = PathBuf::from(entry.name().map_err(zip_error)?.replace('\\', "/"));
        // macOS adds a hidden twin of each file.
        if entry.is_file() && !file_name(&name).starts_with('.') {
            entries.push(Entry { index, name, size: entry.size() });
        }
    }
    let grid = likeliest_grid(&entries, path)?;
    let unpacked = Unpacked::new(&grid.name)?;
    unpacked.write_grid(zip.by_index(grid.index).map_err(zip_error)?, grid.size)?;
    for entry in entries.iter().filter(|entry| is_side_file(&entry.name, &grid.name)).take(MAX_SIDE_FILES) {
        unpacked.write_side_file(&entry.name, zip.by_index(entry.index).map_err(zip_error)?)?;
    }
    Ok(unpacked)
}

pub(super) fn gunzip(path: &Path) -> Result<Unpacked> {
    let (mut file, _length) = files::open(path, MAX_FILE_BYTES)?;
    let stated_size = gzip_size(&mut file).ok().context("the file is cut short")?;
    let grid = if files::extension(path) == "gz" { path.with_extension("") } else { path.to_owned() };
    let unpacked = Unpacked::new(&grid)?;
    unpacked.write_grid(MultiGzDecoder::new(BufReader::new(file)), stated_size)?;

    // A gzip file holds one file, so the side files lie beside it.
    let neighbours = std::fs::read_dir(files::folder_of(path)).into_iter().flatten().flatten();
    let neighbours = neighbours.map(|entry| path.with_file_name(entry.file_name()));
    for side in neighbours.filter(|side| is_side_file(side, &grid) && side.is_file()).take(MAX_SIDE_FILES) {
        unpacked.write_side_file(&side, File::open(&side).with_context(|| file_name(&side))?)?;
    }
    Ok(unpacked)
}

/// The last four bytes of a gzip file. They hold the unpacked size, less any whole 4 GiB.
fn gzip_size(file: &mut File) -> std::io::Result<u64> {
    let mut bytes = [0; 4];
    file.seek(SeekFrom::End(-4))?;
    file.read_exact(&mut bytes)?;
    file.rewind()?;
    Ok(u32::from_le_bytes(bytes).into())
}

fn zip_error(error: ZipError) -> anyhow::Error {
    match error {
        ZipError::InvalidArchive(_) | ZipError::Io(_) => anyhow!("the archive is damaged or cut short: {error}"),
        _ => anyhow!("the archive is encrypted, or compressed other than by Deflate; unpack it first"),
    }
}

/// A file in a zip archive.
struct Entry {
    index: usize,
    name: PathBuf,
    /// Unpacked, in bytes.
    size: u64,
}

/// The largest file of the likeliest format.
fn likeliest_grid<'a>(entries: &'a [Entry], archive: &Path) -> Result<&'a Entry> {
    let rank = |entry: &Entry| EXTENSIONS.iter().position(|&known| known == files::extension(&entry.name));
    let mut grids: Vec<_> = entries.iter().filter(|entry| rank(entry).is_some()).collect();
    // Beside its heights, a tile of a survey often has layers of the same size that tell their quality.
    let is_named_for_heights = |entry: &Entry| {
        let name = file_name(&entry.name).to_lowercase();
        name.split(|letter: char| !letter.is_alphabetic()).any(|word| ["dem", "dsm", "dtm"].contains(&word))
    };
    grids.sort_by_cached_key(|entry| (rank(entry), !is_named_for_heights(entry), Reverse(entry.size)));
    let (grid, others) = grids.split_first().context("the archive holds no elevation file")?;
    let other_count = others.iter().filter(|entry| files::extension(&entry.name) != "txt").count();
    if other_count > 0 {
        let [archive, grid] = [archive, grid.name.as_path()].map(Path::display);
        log::warn!("{archive}: reading {grid}, and leaving out {other_count} more; unpack it to choose another");
    }
    Ok(grid)
}

/// Whether `side` is named as `x.prj` and `x.tif.aux.xml` are for the `grid` `x.tif`.
fn is_side_file(side: &Path, grid: &Path) -> bool {
    let stem = grid.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    side.parent() == grid.parent()
        && file_name(side).to_lowercase().starts_with(&format!("{stem}."))
        && SIDE_EXTENSIONS.contains(&files::extension(side).as_str())
}

/// The last part of a path. Nothing else of a name in an archive is used, so no file lands outside the folder.
fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

impl Unpacked {
    fn new(grid: &Path) -> Result<Self> {
        let folder = tempfile::tempdir().context("cannot make a temporary folder to unpack it in")?;
        Ok(Self { folder, grid_name: file_name(grid) })
    }

    /// Where the grid is now.
    pub fn path(&self) -> PathBuf {
        self.folder.path().join(&self.grid_name)
    }

    /// What it is called in the archive.
    pub fn grid_name(&self) -> &str {
        &self.grid_name
    }

    /// `stated_size` is what the archive says that `source` holds, which may be untrue.
    fn write_grid(&self, mut source: impl Read, stated_size: u64) -> Result<()> {
        let mut file = create(&self.path())?;
        if copy(&mut source, &mut file, HEAD_BYTES)? < HEAD_BYTES {
            return Ok(());
        }
        let limit = size_limit(&self.path()).with_context(|| self.grid_name.clone())?;
        let too_large = format!("it unpacks to over {} MiB, the limit for such a grid", limit >> 20);
        ensure!(stated_size <= limit, "{too_large}, unless it is cut short");
        let size = HEAD_BYTES + copy(&mut source, &mut file, limit + 1 - HEAD_BYTES)?;
        ensure!(size <= limit, too_large);
        Ok(())
    }

    fn write_side_file(&self, name: &Path, mut source: impl Read) -> Result<()> {
        let name = file_name(name);
        let size = copy(&mut source, &mut create(&self.folder.path().join(&name))?, MAX_SIDE_FILE_BYTES + 1)?;
        ensure!(size <= MAX_SIDE_FILE_BYTES, "{name} is over the limit of {} MiB", MAX_SIDE_FILE_BYTES >> 20);
        Ok(())
    }
}

fn create(path: &Path) -> Result<File> {
    File::create(path).context("cannot unpack it to the temporary folder")
}

/// Copies at most `max_bytes`, and tells how many there were. Unlike `io::copy`, it tells a full disk from bad input.
fn copy(source: &mut impl Read, file: &mut File, max_bytes: u64) -> Result<u64> {
    let mut source = source.take(max_bytes);
    let mut buffer = vec![0; HEAD_BYTES as usize];
    loop {
        match source.read(&mut buffer) {
            Ok(0) => return Ok(max_bytes - source.limit()),
            Ok(count) => file.write_all(&buffer[..count]).context("cannot unpack it to the temporary folder")?,
            Err(error) => bail!("the archive is damaged or cut short: {error}"),
        }
    }
}

/// The most bytes that a file may have, given its head, which is at `path`. It fails if the header claims too much.
fn size_limit(path: &Path) -> Result<u64> {
    let head = files::read(path, HEAD_BYTES)?;
    let format = Format::of(path)?;
    let claimed_size = match format {
        Format::Srtm => return Ok(2 * MAX_SAMPLES),
        Format::Raw if files::extension(path) == "r16" => return Ok(2 * MAX_SAMPLES),
        Format::Raw => return Ok(4 * MAX_SAMPLES),
        Format::Esri => {
            let samples = sample_count(text_grid_size(&head)?)? as u64;
            return Ok(MAX_TEXT_BYTES.min(HEAD_BYTES + samples * MAX_BYTES_PER_SAMPLE));
        }
        Format::Tiff => geotiff::size_in_head(&File::open(path)?)?,
        Format::Tga => image::image_dimensions(path).ok(),
        _ => image::ImageReader::open(path)?.with_guessed_format()?.into_dimensions().ok(),
    };
    let Some((columns, rows)) = claimed_size else { return Ok(MAX_FILE_BYTES) };
    let samples = sample_count([columns.into(), rows.into()])? as u64;
    Ok(MAX_FILE_BYTES.min(MAX_EXTRA_BYTES + samples * MAX_BYTES_PER_SAMPLE))
}

/// The columns and rows in the header of an ESRI grid.
fn text_grid_size(head: &[u8]) -> Result<[u64; 2]> {
    // The header is ASCII, which in UTF-16 has a zero beside each letter.
    let text: String = head.iter().filter(|byte| (1..128).contains(*byte)).map(|&byte| char::from(byte)).collect();
    let side = |keyword: &str| -> Result<u64> {
        let entry = Regex::new(&format!(r"(?i){keyword}\s+([-+.e\d]+)"))?.captures(&text);
        let value = entry.and_then(|entry| entry[1].parse::<f64>().ok());
        Ok(value.with_context(|| format!("its header has no `{keyword}`"))? as u64)
    };
    Ok([side("ncols")?, side("nrows")?])
}
