//! Finds the numbers that stand for missing samples in a file that does not say so.

/// The numbers that programs write by custom where they have no height.
const CUSTOMARY_MARKERS: [f32; 8] = [-999_999.0, -99_999.0, -32768.0, -32767.0, -9999.0, 32767.0, 65535.0, 99_999.0];
/// None of them is nearer to 0 than this.
const SMALLEST_MARKER: f32 = 9999.0;
/// Numbers beyond this size, such as the lowest float, are markers in any unit.
const LARGEST_NUMBER: f32 = 1e19;
/// A marker lies at least this far from every other number, and at least this share of their range. Ground does not
/// jump so, and a trench that is really 9999 m deep has slopes that lead down to it.
const SMALLEST_GAP: f32 = 1000.0;
const SMALLEST_GAP_SHARE: f32 = 0.25;

/// The markers among `numbers`, judged by how far they lie from the rest.
pub(super) fn likely_markers(numbers: &[f32]) -> Vec<f32> {
    let mut markers = Vec::new();
    let [mut low, mut high] = [f32::INFINITY, f32::NEG_INFINITY];
    for &number in numbers.iter().filter(|number| number.abs() < LARGEST_NUMBER) {
        if number.abs() < SMALLEST_MARKER || !CUSTOMARY_MARKERS.contains(&number) {
            low = low.min(number);
            high = high.max(number);
        } else if !markers.contains(&number) {
            markers.push(number);
        }
    }
    let gap = SMALLEST_GAP.max(SMALLEST_GAP_SHARE * (high - low));
    markers.retain(|&marker| marker < low - gap || marker > high + gap);
    markers
}

/// Replaces each of the `markers` by NaN, and likewise any number that is too large to be a measurement.
pub(super) fn remove(numbers: &mut [f32], markers: &[f32]) {
    for number in numbers {
        if number.abs() >= LARGEST_NUMBER || markers.contains(number) {
            *number = f32::NAN;
        }
    }
}
