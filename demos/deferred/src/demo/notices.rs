//! What a window says of the comparison between the two modes of shading.

use groundup_common::app::Notice;

use super::settings::{Compare, DeferredSettings};

/// The answer to `C`.
pub fn comparison(compare: Compare) -> Notice {
    match compare {
        Compare::Psnr => Notice::new("Running both modes").key("C C", "Stop comparing").key("C", "Show the difference"),
        Compare::Difference => Notice::new("Showing the difference").key("C", "Stop comparing"),
        Compare::Off => Notice::new("Comparison: off").key("C", "Compare again"),
    }
}

/// Explains the debug view, or else the comparison, whose peak signal-to-noise ratio is `psnr` decibels.
pub fn legend(settings: &DeferredSettings, psnr: f64) -> Option<Notice> {
    let heading = format!("Interpolated against full: PSNR {psnr:.1} dB");
    settings.shading.legend().or(match settings.compare {
        Compare::Off => None,
        Compare::Psnr => Some(Notice::new(heading)),
        Compare::Difference => Some(
            Notice::new(heading)
                .swatch([0.0; 3], "The same")
                .swatch([1.0; 3], "Different by 1/16 or more")
                .key("C", "Back to the picture"),
        ),
    })
}
