//! Fits words into the diagram without cutting any. `width_of` measures a text, in pixels.

/// A line may end after any of these.
const BREAKS: [char; 3] = [' ', '/', '-'];

/// The least width at which [`wrap`] keeps every line of `text` inside.
pub(super) fn least_width(text: &str, width_of: impl Fn(&str) -> f32) -> f32 {
    text.split_inclusive(BREAKS).map(|word| width_of(word.trim_end())).fold(0.0, f32::max)
}

/// `text` in lines of at most `width`.
pub(super) fn wrap(text: &str, width: f32, width_of: impl Fn(&str) -> f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive(BREAKS) {
        match lines.last_mut() {
            Some(line) if width_of(format!("{line}{word}").trim_end()) <= width => line.push_str(word),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// As many of `names` as fit in `width`, and the number of the rest. Nothing if not even one fits.
pub(super) fn list(names: &[&str], width: f32, width_of: impl Fn(&str) -> f32) -> Option<String> {
    let with_first = |shown: usize| match names.len() - shown {
        0 => names.join(", "),
        rest => format!("{} +{rest}", names[..shown].join(", ")),
    };
    (1..=names.len()).rev().map(with_first).find(|text| width_of(text) <= width)
}

/// A time, or that there is none because nothing ran.
pub(super) fn time(milliseconds: Option<f64>) -> String {
    match milliseconds {
        None => "idle".to_owned(),
        Some(time) if time < 1.0 => format!("{time:.2} ms"),
        Some(time) if time < 100.0 => format!("{time:.1} ms"),
        Some(time) => format!("{time:.0} ms"),
    }
}

#[test]
fn no_title_is_cut_and_a_list_counts_what_it_leaves_out() {
    let letters = |text: &str| text.len() as f32;
    let title = "planet/lod/build_vertices";
    assert_eq!(least_width(title, letters), 14.0);
    assert_eq!(wrap(title, 25.0, letters), [title]);
    assert_eq!(wrap(title, 14.0, letters), ["planet/lod/", "build_vertices"]);
    let names = ["albedo", "normals", "depth"];
    assert_eq!(list(&names, 22.0, letters).unwrap(), "albedo, normals, depth");
    assert_eq!(list(&names, 12.0, letters).unwrap(), "albedo +2");
    assert_eq!(list(&names, 5.0, letters), None);
}
