use tiff::tags::Tag;

use super::tiff_writer::{FLOAT, Page, SIGNED, UNSIGNED, file};
use super::{assert_near, load};

const HEIGHTS: [f32; 8] = [400.0, 410.0, 420.0, 430.0, 440.0, 450.0, 460.0, 1666.0];
// Those heights as 4x2 floats, in strips that GDAL compressed.
const ZSTD: &str = "28b52ffd00600101004300000085050505290000000000000043000001980505ea30000040c0000000";
const LZMA: &str = "fd377a585a000000ff12d94102010301002101167920c4ee01001f0000c87bbd00cd76bd00d271bd00d76cbd00dc67bd00\
                    e162bd00e65dbd409074000001302010a3aec406729e7a010000000000595a";
const LERC: &str = "4c65726332200400000005993f4802000000040000000100000008000000080000006f0000000600000000000000000000\
                    0000000000000079400000000000089a40000000000000c8430040d044010000c8430000cd430000d2430000d7430000dc\
                    430000e1430000e6430040d044";

fn heights(pages: &[Page], flags: &str) -> Vec<f32> {
    load(&[("a.tif", &file(pages))], flags).unwrap().heights().to_vec()
}

fn row_of_16_bits<T: bytemuck::Pod>(format: u16, samples: &[T]) -> Page {
    Page::new([samples.len() as u16, 1], format, 16, &[bytemuck::cast_slice(samples)])
}

fn compressed_pages() -> Vec<Page> {
    let bytes = |hex: &str| -> Vec<u8> {
        (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
    };
    let page = |strip: &[u8], compression, predictor| {
        Page::new([4, 2], FLOAT, 32, &[strip])
            .shorts(Tag::Compression, &[compression])
            .shorts(Tag::Predictor, &[predictor])
    };
    let lerc = bytes(LERC);
    let mut deflated = Vec::new();
    std::io::copy(&mut flate2::read::ZlibEncoder::new(&lerc[..], Default::default()), &mut deflated).unwrap();
    let in_zstd = ruzstd::encoding::compress_to_vec(&lerc[..], ruzstd::encoding::CompressionLevel::Fastest);
    let plain: &[u8] = bytemuck::cast_slice(&HEIGHTS);
    // Two zeros as a run, a byte that means nothing, and thirty bytes to copy.
    let pack_bits = [&[0xff, 0, 0x80, 29][..], &plain[2..]].concat();
    vec![
        page(&bytes(ZSTD), 50000, 3),
        page(&bytes(LZMA), 34925, 1),
        page(&lerc, 34887, 1),
        page(&deflated, 34887, 1).shorts(Tag::Unknown(50674), &[4, 1]),
        page(&in_zstd, 34887, 1).shorts(Tag::Unknown(50674), &[4, 2]),
        page(&pack_bits, 32773, 1),
    ]
}

/// Grey with a hole, an overview before it, and the mask that marks the hole.
fn masked_pages() -> [Page; 3] {
    let overview = Page::floats(1, &[1.0]).shorts(Tag::NewSubfileType, &[1]);
    let mask = Page::new([3, 1], UNSIGNED, 1, &[&[0b1010_0000]]).shorts(Tag::NewSubfileType, &[4]);
    [overview, Page::floats(1, &[500.0, 0.0, 500.0]).noted(&[("scale", "2")]), mask]
}

/// Files to damage.
pub fn examples() -> Vec<Vec<u8>> {
    compressed_pages().into_iter().map(|page| file(&[page])).chain([file(&masked_pages())]).collect()
}

#[test]
fn every_compression_gives_the_same_heights() {
    for page in compressed_pages() {
        assert_eq!(heights(&[page], ""), HEIGHTS);
    }
}

#[test]
fn a_valid_file_that_cannot_be_read_is_not_called_damaged() {
    let jpeg = Page::floats(1, &HEIGHTS).shorts(Tag::Compression, &[7]);
    let error = load(&[("a.tif", &file(&[jpeg]))], "").unwrap_err();
    assert!(error.contains("JPEG, is not supported") && !error.contains("damaged"), "{error}");
}

#[test]
fn scale_offset_and_unit_are_applied() {
    let page = || row_of_16_bits(SIGNED, &[-1000i16, 4000]).geographic();
    for (notes, flags, expected) in [
        (&[("scale", "0.1"), ("offset", "50")][..], "", [-50.0, 450.0]),
        (&[("unittype", "ft")], "", [-304.8, 1219.2]),
        (&[("unittype", "US survey foot"), ("scale", "10")], "", [-3048.006, 12192.024]),
        (&[("unittype", "ft")], "--height-unit cm", [-10.0, 40.0]),
        (&[("scale", "0.5"), ("offset", "1737400")], "", [-500.0, 2000.0]),
        (&[("scale", "0.0005"), ("offset", "1737.4"), ("unittype", "Kilometers")], "", [-500.0, 2000.0]),
    ] {
        assert_near(&heights(&[page().noted(notes)], flags), &expected);
    }
    let side_file = br#"<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>"#;
    let grid = load(&[("a.tif", &file(&[page()])), ("a.tif.aux.xml", side_file)], "").unwrap();
    assert_eq!(grid.heights(), [-2000.0, 8000.0]);
}

#[test]
fn the_z_of_the_pixel_scale_counts_only_with_a_vertical_axis() {
    let page = Page::floats(1, &[10.0, 20.0])
        .doubles(Tag::ModelPixelScaleTag, &[30.0, 30.0, 0.5])
        .doubles(Tag::ModelTiepointTag, &[0.0, 0.0, 10.0, 4e5, 5e6, 100.0]);
    assert_eq!(heights(&[page.clone().geographic()], ""), [10.0, 20.0]);
    let keys = [1, 1, 0, 2, 1024, 0, 1, 1, 4096, 0, 1, 5703];
    assert_eq!(heights(&[page.shorts(Tag::GeoKeyDirectoryTag, &keys)], ""), [100.0, 105.0]);
}

#[test]
fn distances_from_the_centre_become_heights() {
    let page = Page::floats(1, &[1_737_000.0, 1_739_000.0])
        .shorts(Tag::GeoKeyDirectoryTag, &[1, 1, 0, 1, 2057, 34736, 1, 0])
        .doubles(Tag::GeoDoubleParamsTag, &[1_737_400.0]);
    assert_eq!(heights(&[page], ""), [-400.0, 1600.0]);
}

#[test]
fn missing_samples_are_filled_however_they_are_marked() {
    let strip = 500f32.to_le_bytes();
    let sparse = Page::new([1, 3], FLOAT, 32, &[&strip, &[], &strip]).shorts(Tag::RowsPerStrip, &[1]);
    assert_eq!(heights(std::slice::from_ref(&sparse), ""), [500.0, 0.0, 500.0]);
    for page in [
        sparse.text(Tag::GdalNodata, "-1"),
        Page::floats(2, &[500.0, 255.0, 0.0, 0.0, 500.0, 255.0]).shorts(Tag::ExtraSamples, &[2]),
        Page::floats(2, &[500.0, 1.0, 0.1, 1.0, 500.0, 0.1]).text(Tag::GdalNodata, "0.1"),
        Page::floats(1, &[500.0, -9999.0, 500.0]),
        Page::floats(1, &[500.0, f32::MIN, -32767.0]),
    ] {
        assert_eq!(heights(&[page], ""), [500.0; 3]);
    }
    assert_eq!(heights(&masked_pages(), ""), [1000.0; 3]);
    assert_eq!(heights(&[Page::floats(1, &[500.0, -1.0])], "--no-data -1"), [500.0; 2]);
}

#[test]
fn a_real_depth_of_9999_metres_is_kept() {
    assert_eq!(heights(&[Page::floats(1, &[-9500.0, -9999.0])], ""), [-9500.0, -9999.0]);
    assert_eq!(heights(&[Page::floats(1, &[500.0, -9999.0])], "--no-data none"), [500.0, -9999.0]);
}

#[test]
fn one_band_is_read_whether_bands_are_stored_together_or_apart() {
    let planes = [[400f32, 1666.0], [2.0, 3.0], [5.0, 5.0]];
    let apart = Page::new([2, 1], FLOAT, 32, &planes.each_ref().map(|plane| bytemuck::cast_slice(plane)))
        .shorts(Tag::SamplesPerPixel, &[3])
        .shorts(Tag::PlanarConfiguration, &[2]);
    for page in [apart, Page::floats(3, &[400.0, 2.0, 5.0, 1666.0, 3.0, 5.0])] {
        let pages = [page];
        assert_eq!(heights(&pages, ""), planes[0]);
        assert_eq!(heights(&pages, "--height-band 2"), planes[1]);
        assert!(load(&[("a.tif", &file(&pages))], "--height-band 4").unwrap_err().contains("no band 4"));
    }
}

#[test]
fn min_is_white_inverts_a_picture_but_not_a_survey() {
    let page = row_of_16_bits(UNSIGNED, &[0u16, 13107]).shorts(Tag::PhotometricInterpretation, &[0]);
    assert_eq!(heights(&[page.clone().geographic()], ""), [0.0, 13107.0]);
    assert_near(&heights(&[page], ""), &[1500.0, 1200.0]);
}

#[test]
fn samples_may_have_any_depth() {
    for (format, bits, strip, expected) in [
        (UNSIGNED, 1, &[0x80, 0x00][..], [1.0, 0.0]),
        (UNSIGNED, 12, &[0x19, 0x00, 0x68, 0x20], [400.0, 1666.0]),
        (SIGNED, 12, &[0xff, 0xf0, 0x00, 0x20], [-1.0, 2.0]),
        (UNSIGNED, 24, &[0, 0x01, 0x90, 0, 0x06, 0x82], [400.0, 1666.0]),
        (UNSIGNED, 31, &[0, 0, 0, 6, 0, 0, 1, 0], [3.0, 128.0]),
        (FLOAT, 16, &[0x40, 0x5e, 0x00, 0xbe], [400.0, -1.5]),
        (FLOAT, 24, &[0x00, 0x90, 0x47, 0x00, 0x80, 0xbf], [400.0, -1.5]),
    ] {
        assert_eq!(heights(&[Page::new([1, 2], format, bits, &[strip]).geographic()], ""), expected, "{bits} bits");
    }
}

#[test]
fn a_tiff_without_tags_is_judged_by_its_values() {
    let grey = [row_of_16_bits(UNSIGNED, &[0u16, 65535])];
    assert_eq!(heights(&grey, ""), [0.0, 1500.0]);
    assert_eq!(heights(&grey, "--height-unit 0.5 --no-data none"), [0.0, 32767.5]);
    assert_eq!(heights(&[row_of_16_bits(UNSIGNED, &[400u16, 1666])], ""), [400.0, 1666.0]);
    let overshooting = [Page::floats(1, &[-0.001, 1.001])];
    assert_near(&heights(&overshooting, ""), &[-1.5, 1501.5]);
    assert_near(&heights(&overshooting, "--height-unit km"), &[-1.0, 1001.0]);
}
