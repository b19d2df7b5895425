//! `--bench`: whole frames are timed first, then passes, because timing passes slows a frame down.

use std::time::Instant;

use anyhow::Result;
use serde_json::{Map, Value, json};

use super::offscreen::FRAME_TIME;
use super::{Demo, Frame, Offscreen, Progress};
use crate::math::DVec2;

const TURN_PER_FRAME: f64 = 0.1_f64.to_radians();
const WARM_UP_FRAMES: u32 = 2;
const MAX_PROFILED_FRAMES: u32 = 9;

pub(super) fn run<D: Demo>(offscreen: &mut Offscreen<D>, frames: u32, started: Instant) -> Result<Value> {
    let still = offscreen.blank_frame();
    let mut moving = Frame { step: FRAME_TIME, ..still.clone() };
    moving.input.look = DVec2::new(TURN_PER_FRAME, 0.0);

    let is_opening = offscreen.session.options.pass.is_none();
    time_frame(offscreen, &Frame { cut: true, is_opening, ..still.clone() })?;
    let first_frame = milliseconds_since(started);
    offscreen.settle(Progress::Idle)?;
    let settled = milliseconds_since(started);
    for _ in 0..WARM_UP_FRAMES {
        time_frame(offscreen, &still)?;
    }
    let mut times = (0..frames).map(|_| time_frame(offscreen, &moving)).collect::<Result<Vec<_>>>()?;

    let profiled = frames.min(MAX_PROFILED_FRAMES);
    let mut passes: Vec<(String, Vec<f64>)> = Vec::new();
    offscreen.session.graph.set_profiling(true);
    for _ in 0..profiled {
        time_frame(offscreen, &moving)?;
        for cost in offscreen.session.graph.costs() {
            match passes.iter_mut().find(|(name, _)| *name == cost.name) {
                Some((_, times)) => times.push(cost.milliseconds),
                None => passes.push((cost.name.clone(), vec![cost.milliseconds])),
            }
        }
    }
    let passes = passes.into_iter().map(|(name, mut times)| {
        times.resize(profiled as usize, 0.0);
        json!({"name": name, "ms": quantile(&mut times, 0.5)})
    });

    let (demo, _, graph) = offscreen.parts();
    graph.set_profiling(false);
    let mut counters = Map::new();
    counters.insert("triangles".into(), graph.costs().iter().map(|cost| cost.triangles).sum::<u64>().into());
    counters.insert("draw_calls".into(), graph.draw_calls().into());
    for (name, value) in demo.counters(graph) {
        counters.insert(name.into(), if value.fract() == 0.0 { (value as i64).into() } else { value.into() });
    }
    Ok(json!({
        "renderer": graph.gpu().driver().renderer,
        "size": still.size,
        "first_frame_ms": first_frame,
        "settled_ms": settled,
        "frame_ms": {"median": quantile(&mut times, 0.5), "p99": quantile(&mut times, 0.99)},
        "passes": passes.collect::<Vec<_>>(),
        "counters": counters,
    }))
}

fn time_frame<D: Demo>(offscreen: &mut Offscreen<D>, frame: &Frame) -> Result<f64> {
    let start = Instant::now();
    let last = offscreen.session.record(frame.clone());
    offscreen.session.show(last)?;
    offscreen.session.graph.gpu().finish();
    Ok(milliseconds_since(start))
}

fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1e3
}

/// By nearest rank, to the microsecond.
fn quantile(times: &mut [f64], share: f64) -> f64 {
    times.sort_by(f64::total_cmp);
    (times[(share * times.len() as f64).ceil() as usize - 1] * 1e3).round() / 1e3
}
