//! Times passes and counts their triangles: with queries on a GPU, and with `glFinish` on a software renderer,
//! whose timer queries read zero.

use std::collections::HashMap;
use std::time::Instant;

use crate::gl::{Gpu, Query, QueryKind};

/// What the passes of one name cost in one frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PassCost {
    /// The passes' name.
    pub name: String,
    /// Their time on the GPU.
    pub milliseconds: f64,
    /// The primitives that they sent to the rasteriser.
    pub triangles: u64,
}

/// The measurements of one pass.
struct Probe {
    group: &'static str,
    name: String,
    time: Query,
    triangles: Query,
    /// On a software renderer, the time by the CPU's clock.
    clock_milliseconds: Option<f64>,
}

impl Probe {
    fn new(gpu: &Gpu) -> Self {
        Self {
            group: "",
            name: String::new(),
            time: Query::new(gpu, QueryKind::Nanoseconds),
            triangles: Query::new(gpu, QueryKind::Primitives),
            clock_milliseconds: None,
        }
    }

    fn is_ready(&self) -> bool {
        self.time.is_ready() && self.triangles.is_ready()
    }

    fn milliseconds(&self) -> f64 {
        self.clock_milliseconds.unwrap_or_else(|| self.time.result() as f64 / 1e6)
    }
}

/// Measures one frame at a time, and lets frames pass until the answers are in, so that it never stalls a GPU.
pub(super) struct Profiler {
    gpu: Gpu,
    /// They are kept for the next frame, so that measuring creates no objects.
    probes: Vec<Probe>,
    /// How many of them wait for their answers.
    probes_in_use: usize,
    /// Whether a frame is running that is being measured.
    measuring: bool,
    pub enabled: bool,
    /// Of the latest frame whose answers have arrived.
    pub costs: Vec<PassCost>,
    /// The milliseconds of that frame once more, by group and name, since two groups may have passes of one name.
    pub times_in_groups: HashMap<(&'static str, String), f64>,
}

impl Profiler {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            probes: Vec::new(),
            probes_in_use: 0,
            measuring: false,
            enabled: false,
            costs: Vec::new(),
            times_in_groups: HashMap::new(),
        }
    }

    /// Decides whether to measure the frame that starts.
    pub fn begin_frame(&mut self) {
        self.collect();
        self.measuring = self.enabled && self.probes_in_use == 0;
        if self.measuring && self.gpu.driver().is_software {
            // Otherwise the first pass would be charged for what is left of the last frame.
            self.gpu.finish();
        }
    }

    /// Runs `pass`, and measures it if this frame is being measured.
    pub fn measure<T>(&mut self, group: &'static str, name: &str, pass: impl FnOnce() -> T) -> T {
        if !self.measuring {
            return pass();
        }
        if self.probes_in_use == self.probes.len() {
            self.probes.push(Probe::new(&self.gpu));
        }
        let probe = &mut self.probes[self.probes_in_use];
        self.probes_in_use += 1;
        probe.group = group;
        name.clone_into(&mut probe.name);
        let start = Instant::now();
        let result = probe.time.measure(|| probe.triangles.measure(pass));
        if self.gpu.driver().is_software {
            self.gpu.finish();
            probe.clock_milliseconds = Some(start.elapsed().as_secs_f64() * 1e3);
        }
        result
    }

    /// Takes note that the frame has no more passes.
    pub fn end_frame(&mut self) {
        self.measuring = false;
    }

    /// Moves the answers into `costs`, if the measured frame has ended and they are all in.
    pub fn collect(&mut self) {
        let probes = &self.probes[..self.probes_in_use];
        if self.measuring || probes.is_empty() || !probes.iter().all(Probe::is_ready) {
            return;
        }
        self.costs.clear();
        self.times_in_groups.clear();
        for probe in probes {
            let milliseconds = probe.milliseconds();
            let triangles = probe.triangles.result();
            *self.times_in_groups.entry((probe.group, probe.name.clone())).or_default() += milliseconds;
            if let Some(cost) = self.costs.iter_mut().find(|cost| cost.name == probe.name) {
                cost.milliseconds += milliseconds;
                cost.triangles += triangles;
            } else {
                self.costs.push(PassCost { name: probe.name.clone(), milliseconds, triangles });
            }
        }
        self.probes_in_use = 0;
    }
}
