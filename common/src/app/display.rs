//! Finding the display server, and the system libraries that a window needs.

use anyhow::Result;
use winit::event_loop::EventLoop;

/// The event loop, or nothing if there is no display.
pub(super) fn connect() -> Result<Option<EventLoop<()>>> {
    #[cfg(target_os = "linux")]
    {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        if is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET") {
            require(WAYLAND_LIBRARIES)?;
        } else if is_set("DISPLAY") {
            require(X11_LIBRARIES)?;
        } else {
            return Ok(None);
        }
    }
    Ok(EventLoop::new().inspect_err(|error| log::debug!("cannot reach the display: {error}")).ok())
}

/// Each library with the Debian package that holds it.
#[cfg(target_os = "linux")]
const X11_LIBRARIES: &[(&str, &str)] = &[
    ("libX11.so.6", "libx11-6"),
    ("libX11-xcb.so.1", "libx11-xcb1"),
    ("libXcursor.so.1", "libxcursor1"),
    ("libXi.so.6", "libxi6"),
    ("libxkbcommon.so.0", "libxkbcommon0"),
    ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
];
#[cfg(target_os = "linux")]
const WAYLAND_LIBRARIES: &[(&str, &str)] = &[
    ("libwayland-client.so.0", "libwayland-client0"),
    ("libwayland-egl.so.1", "libwayland-egl1"),
    ("libxkbcommon.so.0", "libxkbcommon0"),
];

/// winit loads these as it goes, and panics if one is missing.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn require(libraries: &[(&str, &str)]) -> Result<()> {
    // SAFETY: these are the libraries that winit is about to load anyway. They stay loaded, as winit leaves them.
    let is_missing = |name: &str| unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_err();
    let (files, packages): (Vec<_>, Vec<_>) = libraries.iter().copied().filter(|(file, _)| is_missing(file)).unzip();
    anyhow::ensure!(
        files.is_empty(),
        "a window needs {}; on Debian and Ubuntu, install {}. --screenshot FILE works without",
        files.join(", "),
        packages.join(" ")
    );
    Ok(())
}

#[cfg(all(test, target_os = "linux"))]
#[test]
fn a_missing_library_is_named_with_its_package() {
    let error = require(&[("libc.so.6", "libc6"), ("libabsent.so.9", "libabsent9")]).unwrap_err().to_string();
    assert!(error.contains("needs libabsent.so.9;") && error.contains("install libabsent9."), "{error}");
}
