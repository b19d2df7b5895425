//! The units that the EPSG registry numbers, and those of its vertical coordinate systems.

use crate::elevation::unit::{METRES_PER_FOOT, METRES_PER_US_SURVEY_FOOT};

/// The length of the linear unit with this code. The old feet, yards and chains of other surveys differ from the
/// international ones by less than a part in 100 000, which is neglected.
pub(super) fn metres_per(unit: u16) -> Option<f64> {
    Some(match unit {
        1025 => 0.001,
        1033 => 0.01,
        9001 | 9031 => 1.0,
        9036 => 1000.0,
        9003 => METRES_PER_US_SURVEY_FOOT,
        9002 | 9004..=9006 | 9041 | 9051 | 9061 | 9070 | 9080..=9083 | 9094 | 9095 => METRES_PER_FOOT,
        9037 | 9040 | 9050 | 9060 | 9084..=9087 | 9096 | 9099 => 3.0 * METRES_PER_FOOT,
        // The fathom, the chain, its link, and the statute and nautical miles.
        9014 => 6.0 * METRES_PER_FOOT,
        9033 | 9038 | 9042 | 9052 | 9062 | 9097 => 66.0 * METRES_PER_FOOT,
        9034 | 9039 | 9043 | 9053 | 9063 | 9098 => 0.66 * METRES_PER_FOOT,
        9035 | 9093 => 5280.0 * METRES_PER_FOOT,
        9030 => 1852.0,
        _ => return None,
    })
}

/// The size of the angular unit with this code: the radian, the degree, its minute and second, or the grad.
pub(super) fn degrees_per(unit: u16) -> Option<f64> {
    Some(match unit {
        9101 => 1.0_f64.to_degrees(),
        9102 | 9122 => 1.0,
        9103 => 1.0 / 60.0,
        9104 => 1.0 / 3600.0,
        9105 | 9106 => 0.9,
        _ => return None,
    })
}

/// The metres in the unit of the vertical system with this code. All but a few are in metres.
pub(super) fn metres_per_vertical_unit(system: u16) -> f64 {
    match system {
        5614 | 5754 | 6130..=6132 | 8050 | 8051 | 8228 | 8897 => METRES_PER_FOOT,
        5702 | 6358..=6360 | 8052 | 8053 => METRES_PER_US_SURVEY_FOOT,
        _ => 1.0,
    }
}

/// Whether the vertical system with this code measures downwards, as sea charts do.
pub(super) fn measures_depth(system: u16) -> bool {
    const SINGLE_CODES: [u16; 19] = [
        5336, 5612, 5614, 5706, 5715, 5734, 5739, 5789, 5831, 5873, 7976, 8051, 8053, 8358, 8378, 8897, 9287, 9288,
        9672,
    ];
    SINGLE_CODES.contains(&system) || matches!(system, 5861..=5867 | 6357..=6359)
}
