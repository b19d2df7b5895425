use std::io::{Cursor, Write};

use image::{GrayImage, ImageFormat, Luma};

use super::{assert_near, load};

const GRID: &[u8] = b"ncols 2\nnrows 1\nxllcorner 6000000\nyllcorner 2000000\ncellsize 100\n400 1666\n";

/// A smooth hill from 0 to 1, row by row.
fn hill([columns, rows]: [u32; 2]) -> impl Iterator<Item = f32> + Clone {
    let wave = |index: u32, count: u32| (3.0 * index as f32 / count as f32).sin();
    (0..columns * rows).map(move |index| wave(index % columns, columns) * wave(index / columns, rows))
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

/// Black, a fifth of white, and white, from the top down.
fn picture(format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    GrayImage::from_fn(1, 3, |_, y| Luma([[0, 51, 255][y as usize]])).write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// Files to damage, with their names.
pub fn examples() -> [(&'static str, Vec<u8>); 5] {
    [
        ("a.zip", zipped(&[("a.asc", GRID)])),
        ("a.asc.gz", gzipped(GRID)),
        ("a.bmp", picture(ImageFormat::Bmp)),
        ("a.tga", picture(ImageFormat::Tga)),
        ("a.raw", (0..64).collect()),
    ]
}

#[test]
fn bmp_and_tga_are_grey_pictures() {
    for (name, format) in [("a.bmp", ImageFormat::Bmp), ("a.TGA", ImageFormat::Tga)] {
        assert_near(load(&[(name, &picture(format))], "").unwrap().heights(), &[0.0, 300.0, 1500.0]);
    }
}

#[test]
fn the_layout_of_raw_samples_is_worked_out() {
    type Encode = fn(f32) -> Vec<u8>;
    let encodings: [Encode; 5] = [
        |share| vec![(share * 255.0).round() as u8],
        |share| ((share * 65535.0) as u16).to_le_bytes().into(),
        |share| ((share * 65535.0) as u16).to_be_bytes().into(),
        |share| share.to_le_bytes().into(),
        |share| (share * 1500.0).to_be_bytes().into(),
    ];
    for size in [[33, 33], [32, 32], [64, 32]] {
        for (number, encode) in encodings.iter().enumerate() {
            let bytes: Vec<u8> = hill(size).flat_map(encode).collect();
            let grid = load(&[("a.raw", &bytes)], "").unwrap();
            assert_eq!(grid.size(), size, "encoding {number}");
            let is_right = hill(size).zip(grid.heights()).all(|(share, height)| (1500.0 * share - height).abs() < 3.0);
            assert!(is_right, "encoding {number} at {size:?}");
        }
    }
}

#[test]
fn flags_give_any_other_raw_layout() {
    let bytes: Vec<u8> = [-5i16, 0, 700].into_iter().flat_map(i16::to_be_bytes).collect();
    let files = [("a.r16", &bytes[..])];
    assert!(load(&files, "").unwrap_err().contains("give --raw-size"));
    assert!(load(&files, "--raw-size 2x2").unwrap_err().contains("not 2x2 samples"));
    assert_eq!(load(&files, "--raw-size 3x1 --raw-samples i16be").unwrap().heights(), [-5.0, 0.0, 700.0]);
}

#[test]
fn a_packed_grid_loads_as_it_does_unpacked() {
    let tile = [1, 144].repeat(9);
    let projection: &[u8] = b"Projection STATEPLANE\nFipszone 403\nDatum NAD83\nUnits FEET\n";
    let plain_tile = load(&[("N46E007.hgt", &tile)], "").unwrap();
    assert_eq!(load(&[("N46E007.hgt.gz", &gzipped(&tile))], "").unwrap(), plain_tile);
    assert_eq!(load(&[("download.zip", &zipped(&[("N46E007.hgt", &tile)]))], "").unwrap(), plain_tile);

    let plain_grid = load(&[("a.asc", GRID), ("a.prj", projection)], "").unwrap();
    assert_eq!(load(&[("a.asc.gz", &gzipped(GRID)), ("a.prj", projection)], "").unwrap(), plain_grid);
    let zip = zipped(&[("read me.txt", b"hi"), ("__MACOSX/._a.tif", b"x"), ("d/a.prj", projection), ("d/a.asc", GRID)]);
    assert_eq!(load(&[("b.zip", &zip)], "").unwrap(), plain_grid);
}

#[test]
fn a_bad_archive_is_refused_with_its_cause() {
    let padded = |header: &[u8]| gzipped(&[header, &vec![b' '; 2 << 20]].concat());
    let zip = zipped(&[("a.asc", GRID)]);
    for (name, bytes, cause) in [
        ("a.asc.gz", padded(b"ncols 60000\nnrows 60000\n"), "the limit is 65536 a side"),
        ("a.tif.gz", padded(b"II*\0\x08\0\0\0\0\0\0\0\0\0"), "TIFF header is damaged"),
        ("a.asc.gz", padded(GRID), "unpacks to over 1 MiB"),
        ("a.asc.gz", gzipped(GRID)[..30].to_vec(), "cut short"),
        ("a.zip", zip[..zip.len() - 30].to_vec(), "cut short"),
        ("a.zip", zipped(&[("a.pdf", b"x")]), "holds no elevation file"),
        ("a.zip", zipped(&[("b.tif", b"hello")]), "a.zip: b.tif: it does not start as a .tif"),
    ] {
        let error = load(&[(name, &bytes)], "").unwrap_err();
        assert!(error.contains(name) && error.contains(cause), "{error}");
    }
}
