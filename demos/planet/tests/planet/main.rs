//! The planet, on a real OpenGL context.

mod command_line;
mod ground;
mod real_data;
mod window;

use groundup_common::app::Offscreen;
use groundup_planet::Planet;

/// Small textures, which these tests do not look at, make blocks quick to build.
const QUICK: [&str; 4] = ["--quality", "low", "--set", "block-texels=16"];

fn start(arguments: &[&str]) -> Offscreen<Planet> {
    Offscreen::start(&[&QUICK, arguments].concat()).unwrap()
}

#[test]
#[ignore = "needs glslang; ./run tests"]
fn every_view_and_setting_renders_with_valid_shaders() {
    let mut shaders = groundup_testing::sweep::<Planet>(&QUICK);
    let map = ground::rough_map();
    let mut mapped = start(&["--size", "8x8", "--heightmap", map.path().to_str().unwrap()]);
    mapped.pixels("hdr").unwrap();
    shaders.extend(mapped.parts().2.shaders().sources().map(|(path, text)| (path.to_owned(), text.to_owned())));
    groundup_testing::validate_shaders(&shaders, &["post", "planet"]);
}
