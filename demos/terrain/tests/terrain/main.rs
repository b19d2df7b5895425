//! The terrain library, on a real OpenGL context.

mod editor;
mod noise;
mod window;

#[test]
fn the_copied_command_line_gives_the_same_picture() {
    groundup_testing::assert_reproducible::<groundup_terrain::Terrain>(&["--quality", "low"], "exposure=0.5");
}
