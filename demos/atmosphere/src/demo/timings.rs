//! What each method took when it last ran. Times are comparable only at one size of the picture, which a window on a
//! software renderer changes by itself, so each is kept with its size.

use groundup_common::graph::PassCost;
use groundup_common::math::Size;
use groundup_common::settings::Choice;
use strum::VariantArray;

use super::settings::Method;

/// The graph's costs come late, one frame at a time. The first to arrive after a resize may be of the old size.
const ARRIVALS_UNTIL_CURRENT: u32 = 2;

#[derive(Clone, Copy)]
struct Timing {
    milliseconds: f64,
    size: Size,
}

/// The table of the methods' times.
#[derive(Default)]
pub struct Timings {
    by_method: [Option<Timing>; Method::VARIANTS.len()],
    /// The present size, and how often new costs have arrived since the picture has had it.
    size: Size,
    arrivals: u32,
    /// The sum of the costs that were last seen, by which new ones are told from them.
    last_total: f64,
}

impl Timings {
    /// Starts a frame of this `size`, in which the graph reports these `costs` of an earlier one.
    pub fn begin_frame(&mut self, size: Size, costs: &[PassCost]) {
        let total = costs.iter().map(|cost| cost.milliseconds).sum();
        if size != self.size {
            self.size = size;
            self.arrivals = 0;
        } else if total != self.last_total {
            self.arrivals = self.arrivals.saturating_add(1);
        }
        self.last_total = total;
    }

    /// Notes what `method` took, unless the graph's costs may still be those of another size.
    pub fn note(&mut self, method: Method, milliseconds: f64) {
        if self.arrivals >= ARRIVALS_UNTIL_CURRENT {
            self.by_method[method.index()] = Some(Timing { milliseconds, size: self.size });
        }
    }

    /// A table for each size at which a method was timed, the largest first.
    pub fn lines(&self) -> Vec<String> {
        let timed = Method::VARIANTS.iter().zip(self.by_method).filter_map(|(method, timing)| Some((method, timing?)));
        let mut rows: Vec<_> = timed.collect();
        rows.sort_by_key(|(_, timing)| std::cmp::Reverse(timing.size));

        let mut lines = Vec::new();
        for table in rows.chunk_by(|(_, a), (_, b)| a.size == b.size) {
            let [width, height] = table[0].1.size;
            lines.push(format!("Times at {width}x{height}:"));
            for (method, timing) in table {
                lines.push(format!("{:<13}{:>8.2} ms", method.name(), timing.milliseconds));
            }
        }
        lines
    }
}

#[test]
fn a_time_is_listed_under_the_size_at_which_it_was_taken() {
    let mut timings = Timings::default();
    let mut frame = |method, size, late_milliseconds| {
        let mut cost = PassCost::default();
        cost.milliseconds = late_milliseconds;
        timings.begin_frame(size, &[cost]);
        timings.note(method, late_milliseconds);
        timings.lines().join("|").split_whitespace().collect::<Vec<_>>().join(" ")
    };
    for milliseconds in [1.0, 2.0, 8.0] {
        frame(Method::Lookup, [64, 32], milliseconds);
    }
    for milliseconds_at_old_size in [80.0, 80.0, 81.0] {
        assert_eq!(frame(Method::March, [32, 16], milliseconds_at_old_size), "Times at 64x32:|lookup 8.00 ms");
    }
    assert_eq!(frame(Method::March, [32, 16], 20.0), "Times at 64x32:|lookup 8.00 ms|Times at 32x16:|march 20.00 ms");
}
