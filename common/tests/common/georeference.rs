//! Where elevation files lie. The expected latitudes and longitudes are PROJ's, from `gdaltransform`.

use std::io::Cursor;
use std::path::Path;

use groundup_common::elevation::{Elevation, HeightmapFlags};
use groundup_testing::mutations;
use tiff::encoder::{TiffEncoder, colortype};
use tiff::tags::Tag;

const HEIGHTS: [f32; 6] = [10.0, 20.0, 30.0, 40.0, 50.0, 60.0];
const PROJECTED: (u16, f64) = (1024, 1.0);
const GEOGRAPHIC: (u16, f64) = (1024, 2.0);
const UTM_32: [(u16, f64); 2] = [PROJECTED, (3072, 32632.0)];
const CALIFORNIA: [f64; 2] = [37.746_199, -122.442_726];
const CALIFORNIA_WKT: &str = r#"PROJCS["California_III",GEOGCS["GCS_North_American_1983",
    DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],
    UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",6561666.667],
    PARAMETER["False_Northing",1640416.667],PARAMETER["Central_Meridian",-120.5],
    PARAMETER["Standard_Parallel_1",38.4333333333333],PARAMETER["Standard_Parallel_2",37.0666666666667],
    PARAMETER["Latitude_Of_Origin",36.5],UNIT["Foot_US",0.304800609601219]]"#;
const HEIGHTS_IN_FEET_WKT: &str = r#",VERTCS["NAVD_1988",VDATUM["NAVD_1988"],UNIT["Foot",0.3048]]"#;

/// A GeoTIFF with these keys. `transform` is a world file's six numbers, except that it ends with the grid's corner.
fn geotiff_of(size: [u32; 2], heights: &[f32], transform: [f64; 6], keys: &[(u16, f64)]) -> Vec<u8> {
    let mut directory = vec![1, 1, 1, keys.len() as u16];
    for (index, &(key, value)) in (0..).zip(keys) {
        let is_real = matches!(key, 2057..=2059 | 3077..=3096);
        directory.extend(if is_real { [key, 34736, 1, index] } else { [key, 0, 1, value as u16] });
    }
    let doubles: Vec<f64> = keys.iter().map(|key| key.1).chain([0.0; 2]).collect();
    let [a, d, b, e, x, y] = transform;
    let matrix = [a, b, 0.0, x, d, e, 0.0, y, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0];

    let mut bytes = Cursor::new(Vec::new());
    let mut tiff = TiffEncoder::new(&mut bytes).unwrap();
    let mut image = tiff.new_image::<colortype::Gray32Float>(size[0], size[1]).unwrap();
    image.encoder().write_tag(Tag::ModelTransformationTag, &matrix[..]).unwrap();
    image.encoder().write_tag(Tag::GeoKeyDirectoryTag, &directory[..]).unwrap();
    image.encoder().write_tag(Tag::GeoDoubleParamsTag, &doubles[..]).unwrap();
    image.write_data(heights).unwrap();
    bytes.into_inner()
}

/// Writes the files into one folder, and loads the first.
fn load(files: &[(&str, &[u8])]) -> anyhow::Result<Elevation> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    Elevation::load(&folder.path().join(files[0].0), &HeightmapFlags::default(), [0.0, 255.0])
}

fn load_geotiff(size: [u32; 2], heights: &[f32], transform: [f64; 6], keys: &[(u16, f64)]) -> Elevation {
    load(&[("a.tif", &geotiff_of(size, heights, transform, keys))]).unwrap()
}

/// A grid of three by two square cells with its north-western corner at `[x, y]`.
fn small([x, y]: [f64; 2], cell: f64, keys: &[(u16, f64)]) -> Elevation {
    load_geotiff([3, 2], &HEIGHTS, [cell, 0.0, 0.0, -cell, x, y], keys)
}

/// The same as an ESRI grid.
fn esri_grid([x, y]: [f64; 2], cell: f64) -> String {
    format!("ncols 3\nnrows 2\nxllcorner {x}\nyllcorner {}\ncellsize {cell}\n10 20 30\n40 50 60\n", y - 2.0 * cell)
}

#[track_caller]
fn assert_near(found: Option<[f64; 2]>, expected: [f64; 2], tolerance: f64) {
    let is_near = found.is_some_and(|found| (0..2).all(|axis| (found[axis] - expected[axis]).abs() < tolerance));
    assert!(is_near, "{found:?} is not {expected:?}");
}

/// Checks the place of the north-western corner both ways, to about 20 m.
#[track_caller]
fn assert_corner(grid: &Elevation, expected: [f64; 2]) {
    let corner = grid.coordinates_at([-0.5; 2]);
    assert_near(corner, expected, 2e-4);
    assert_near(grid.position_of(corner.unwrap()), [-0.5; 2], 0.01);
}

#[test]
fn epsg_codes_place_a_grid_at_any_resolution() {
    for (code, corner, expected) in [
        (2227, [6e6, 2.1e6], CALIFORNIA),
        (32632, [4e5, 5.1e6], [46.046_265, 7.707_468]),
        (26710, [562e3, 5115e3], [46.187_513, -122.197_788]),
        (27700, [216_600.0, 771_200.0], [56.796_088, -5.004_712]),
        (3031, [1e6, 5e5], [-79.736_421, 63.434_949]),
        (5070, [-2e6, 2e6], [38.792_465, -119.481_408]),
        (2056, [2.6e6, 1.1e6], [46.051_532, 7.438_648]),
    ] {
        let grid = small(corner, 100.0, &[PROJECTED, (3072, code.into())]);
        assert_corner(&grid, expected);
        assert_eq!(grid.guess(), None);
        assert_corner(&grid.reduced_to(2), expected);
    }
}

#[test]
fn user_defined_keys_place_a_grid() {
    let conic = [(3075, 8.0), (3076, 9003.0), (3078, 38.433_333), (3079, 37.066_667), (3084, -120.5), (3085, 36.5)];
    let origin = [PROJECTED, (2048, 4269.0), (3072, 32767.0), (3086, 6_561_666.667), (3087, 1_640_416.667)];
    assert_corner(&small([6e6, 2.1e6], 100.0, &[&origin[..], &conic].concat()), CALIFORNIA);
    let polar = [PROJECTED, (2048, 4326.0), (3075, 15.0), (3081, -71.0), (3095, 0.0)];
    assert_corner(&small([1e6, 5e5], 100.0, &polar), [-79.736_421, 63.434_949]);
    assert_corner(&small([7.0, 46.0], 0.01, &[GEOGRAPHIC, (1025, 2.0)]), [46.005, 6.995]);
}

#[test]
fn cells_have_their_size_on_the_ground() {
    let moon = [GEOGRAPHIC, (2048, 32767.0), (2057, 1_737_400.0), (2058, 1_737_400.0)];
    assert_near(small([10.0, 0.0], 1.0 / 64.0, &moon).cell_size(), [473.8; 2], 0.05);
    assert_near(small([9e5, 8_399_738.0], 60.0, &[PROJECTED, (3072, 3857.0)]).cell_size(), [29.97; 2], 0.01);
    assert_near(small([6e6, 2.1e6], 100.0, &[PROJECTED, (3072, 2227.0)]).cell_size(), [30.48; 2], 0.001);
    assert_eq!(small([4e5, 5.1e6], 30.0, &UTM_32).cell_size(), Some([30.0; 2]));
}

#[test]
fn heights_are_in_feet_only_if_the_file_says_so() {
    let in_feet = [PROJECTED, (3072, 2227.0)];
    for (keys, first_height) in [
        (&in_feet[..], 10.0),
        (&[PROJECTED, (3072, 2227.0), (4096, 6360.0)], 3.048),
        (&[PROJECTED, (3072, 2227.0), (4096, 5703.0), (4099, 9002.0)], 3.048),
        (&[PROJECTED, (3072, 8716.0)], 3.048),
        (&[PROJECTED, (3072, 2227.0), (4096, 5715.0)], -10.0),
    ] {
        assert!((small([6e6, 2.1e6], 100.0, keys).at(0, 0) - first_height).abs() < 1e-3, "{keys:?}");
    }
}

#[test]
fn what_is_guessed_is_kept_to_be_said() {
    let esri = |corner, cell| load(&[("a.asc", esri_grid(corner, cell).as_bytes())]).unwrap();
    for (grid, cell, words) in [
        (small([8.0, 47.0], 1.0 / 3600.0, &[]), [21.07, 30.89], "as degrees"),
        (small([0.0; 2], 100.0, &[PROJECTED, (3075, 25.0), (3076, 9002.0)]), [30.48; 2], "unknown projection"),
        (esri([0.0, 0.1], 0.05), [0.05; 2], "0.05 as metres"),
        (esri([4e5, 5e6], 30.0), [30.0; 2], "30 as metres"),
    ] {
        assert_near(grid.cell_size(), cell, 0.01);
        assert!(grid.guess().unwrap().contains(words), "{:?}", grid.guess());
    }
}

#[test]
fn mirrored_and_quarter_turned_grids_keep_every_sample() {
    let upright = small([300.0, 60.0], 30.0, &UTM_32);
    for (size, heights, transform) in [
        ([3, 2], [40.0, 50.0, 60.0, 10.0, 20.0, 30.0], [30.0, 0.0, 0.0, 30.0, 300.0, 0.0]),
        ([3, 2], [30.0, 20.0, 10.0, 60.0, 50.0, 40.0], [-30.0, 0.0, 0.0, -30.0, 390.0, 60.0]),
        ([3, 2], [60.0, 50.0, 40.0, 30.0, 20.0, 10.0], [-30.0, 0.0, 0.0, 30.0, 390.0, 0.0]),
        ([2, 3], [40.0, 10.0, 50.0, 20.0, 60.0, 30.0], [0.0, 30.0, 30.0, 0.0, 300.0, 0.0]),
    ] {
        assert_eq!(load_geotiff(size, &heights, transform, &UTM_32), upright);
    }
}

#[test]
fn a_rotated_and_sheared_slope_still_rises_to_the_north() {
    let transform = [0.008, 0.006, 0.004, -0.009, 7.0, 46.0];
    let latitude = |index: u32| 46.0 + 0.006 * (f64::from(index % 40) + 0.5) - 0.009 * (f64::from(index / 40) + 0.5);
    let heights: Vec<f32> = (0..1600).map(|index| (100.0 * latitude(index)) as f32).collect();
    let grid = load_geotiff([40, 40], &heights, transform, &[GEOGRAPHIC]);
    let [column, row] = grid.size().map(|side| side / 2);
    for (x, y) in [(column, row), (column + 8, row), (column, row - 8)] {
        let [latitude, _] = grid.coordinates_at([x, y].map(f64::from)).unwrap();
        assert!((f64::from(grid.at(x, y)) - 100.0 * latitude).abs() < 0.01);
    }
    assert!((grid.at(column + 8, row) - grid.at(column, row)).abs() < 0.01);
    assert!(grid.at(column, row - 8) > grid.at(column, row) && grid.heights().iter().all(|height| height.is_finite()));
}

#[test]
fn a_prj_file_gives_the_system_in_any_dialect() {
    let with_prj = |corner, text: &str| {
        load(&[("a.asc", esri_grid(corner, 100.0).as_bytes()), ("A.PRJ", text.as_bytes())]).unwrap()
    };
    let esri = format!("{CALIFORNIA_WKT}{HEIGHTS_IN_FEET_WKT}");
    let ogc = format!(r#"compd_cs["both",{CALIFORNIA_WKT},vert_cs["up",unit["foot",0.3048],axis["Up",UP]]]"#);
    for text in [&esri, &ogc, "EPSG:8716"] {
        let grid = with_prj([6e6, 2.1e6], text);
        assert_corner(&grid, CALIFORNIA);
        assert_near(grid.cell_size(), [30.48; 2], 0.001);
        assert!((grid.at(0, 0) - 3.048).abs() < 1e-3);
    }
    let keywords = "Projection UTM\r\nZone 10\r\nDatum NAD27\r\nZunits NO\r\nUnits METERS\r\n";
    assert_corner(&with_prj([562e3, 5115e3], keywords), [46.187_513, -122.197_788]);
    let unknown = with_prj([6e6, 2.1e6], &CALIFORNIA_WKT.replace("Lambert_Conformal_Conic", "Bonne"));
    assert_near(unknown.cell_size(), [30.48; 2], 0.001);
    assert!(!unknown.is_georeferenced() && unknown.guess().unwrap().contains("Bonne"));
}

#[test]
fn a_world_file_places_a_picture() {
    let mut png = Cursor::new(Vec::new());
    image::GrayImage::new(3, 2).write_to(&mut png, image::ImageFormat::Png).unwrap();
    let numbers = b"30,0\r\n0\r\n0\r\n-30\r\n400015\r\n5099985\r\n";
    for name in ["a.pgw", "a.PGW", "A.pngw", "a.wld"] {
        let grid = load(&[("a.png", png.get_ref()), (name, numbers), ("a.prj", b"EPSG:32632")]).unwrap();
        assert_corner(&grid, [46.046_265, 7.707_468]);
        assert_eq!(grid.cell_size(), Some([30.0; 2]));
    }
    assert_eq!(load(&[("a.png", png.get_ref()), ("a.pgw", b"30 0 0")]).unwrap().cell_size(), None);
}

#[test]
fn an_srtm_tile_lies_where_its_name_says() {
    let tile = load(&[("s34w071.SRTMGL1.hgt", &[1; 18])]).unwrap();
    assert_near(tile.coordinates_at([0.0, 2.0]), [-34.0, -71.0], 1e-9);
}

#[test]
fn one_plain_decimal_comma_settles_the_others() {
    for (heights, expected) in [("1,5 2,125", [1.5, 2.125]), ("412,500 2,125", [412.5, 2.125])] {
        let text = format!("ncols 2\nnrows 1\ncellsize 10\n{heights}\n");
        assert_eq!(load(&[("a.asc", text.as_bytes())]).unwrap().heights(), expected);
    }
}

#[test]
fn any_map_of_the_world_is_laid_out_from_the_date_line() {
    // On this sphere, a degree is a kilometre.
    let cylindrical = |meridian| [PROJECTED, (2057, 180e3 / std::f64::consts::PI), (3075, 17.0), (3088, meridian)];
    for (west, north, unit, meridian, keys) in [
        (0.0, 90.0, 1.0, 0.0, &[GEOGRAPHIC][..]),
        (-180.0, 60.0, 1.0, 0.0, &[]),
        (-180.0, 90.0, 1000.0, 150.0, &cylindrical(150.0)),
        (0.0, 90.0, 1000.0, 0.0, &cylindrical(0.0)),
    ] {
        // Each height is the sample's longitude east of the date line.
        let rows = (north / 5.0) as u32;
        let height = |index: u32| (west + meridian + 10.0 * f64::from(index % 36) + 185.0).rem_euclid(360.0) as f32;
        let heights: Vec<f32> = (0..36 * rows).map(height).collect();
        let grid = load_geotiff([36, rows], &heights, [10.0, 0.0, 0.0, -10.0, west, north].map(|x| x * unit), keys);
        assert!((grid.share_of_globe().unwrap() - f64::to_radians(north).sin()).abs() < 0.01 && grid.guess().is_none());

        let world = grid.into_world_map(4096).unwrap();
        assert_eq!(world.size(), [36, 18]);
        assert!((0..36).all(|column| (world.at(column, 4) - (10 * column + 5) as f32).abs() < 0.01));
        assert!(north == 90.0 || (world.at(0, 0) - world.at(35, 0)).abs() < 0.01, "filled ground has no seam");
    }
}

#[test]
fn a_damaged_description_of_place_never_panics() {
    let check = |grid: anyhow::Result<Elevation>| {
        let Ok(grid) = grid else { return };
        assert!(grid.coordinates_at([0.0; 2]).is_none_or(|[latitude, _]| latitude.abs() <= 90.0));
        assert!(grid.heights().iter().all(|height| height.is_finite()));
        assert!(grid.cell_size().iter().flatten().all(|side| side.is_normal()));
    };
    let keys = [PROJECTED, (2057, 6e6), (2059, 300.0), (3075, 8.0), (3078, 30.0), (3079, 40.0), (4099, 9002.0)];
    let tiff = geotiff_of([3, 2], &HEIGHTS, [20.0, 10.0, 10.0, -20.0, 100.0, 100.0], &keys);
    for bytes in mutations(&tiff).step_by(4) {
        check(load(&[("a.tif", &bytes)]));
    }
    let grid = esri_grid([6e6, 2.1e6], 100.0);
    for bytes in mutations(format!("{CALIFORNIA_WKT}{HEIGHTS_IN_FEET_WKT}").as_bytes()).step_by(4) {
        check(load(&[("a.asc", grid.as_bytes()), ("a.prj", &bytes)]));
    }
    let unplaced = geotiff_of([3, 2], &HEIGHTS, [0.0; 6], &UTM_32);
    for bytes in mutations(b"20\n10\n10\n-20\n400015\n5099985\n").step_by(4) {
        check(load(&[("a.tif", &unplaced), ("a.tfw", &bytes)]));
    }
}

#[test]
#[ignore = "needs the files in GROUNDUP_DATA"]
fn real_data_summits_lie_where_they_should() {
    for (name, summit) in [
        ("st-helens.tif", [46.1910, -122.1944]),
        ("tujunga.tif", [34.3420, -117.9545]),
        ("moon.tif", [5.375, -158.625]),
        ("mars.tif", [17.375, -133.125]),
    ] {
        let path = Path::new(&std::env::var("GROUNDUP_DATA").unwrap()).join("elevation").join(name);
        let grid = Elevation::load(&path, &HeightmapFlags::default(), [0.0, 1.0]).unwrap();
        let [_, highest] = grid.range();
        let index = grid.heights().iter().position(|&height| height == highest).unwrap() as u32;
        let position = [index % grid.size()[0], index / grid.size()[0]].map(f64::from);
        assert_near(grid.coordinates_at(position), summit, 2e-4);
    }
}
