//! Times passes and counts their triangles: with queries on a GPU, and with `glFinish` on a software renderer,
//! whose timer queries read zero.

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

struct Probe {
    name: String,
    time: Query,
    triangles: Query,
    finish_milliseconds: Option<f64>,
}

/// Measures one frame at a time, and lets frames pass until the answers are in, so that it never stalls a GPU.
pub(super) struct Profiler {
    gpu: Gpu,
    probes: Vec<Probe>,
    probes_in_use: usize,
    measuring: bool,
    pub enabled: bool,
    pub costs: Vec<PassCost>,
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
        }
    }

    pub fn begin_frame(&mut self) {
        self.collect();
        self.measuring = self.enabled && self.probes_in_use == 0;
        if self.measuring && self.gpu.driver().is_software {
            self.gpu.finish();
        }
    }

    pub fn measure<T>(&mut self, name: &str, pass: impl FnOnce() -> T) -> T {
        if !self.measuring {
            return pass();
        }
        if self.probes_in_use == self.probes.len() {
            let [time, triangles] =
                [QueryKind::Nanoseconds, QueryKind::Primitives].map(|kind| Query::new(&self.gpu, kind));
            self.probes.push(Probe { name: String::new(), time, triangles, finish_milliseconds: None });
        }
        let probe = &mut self.probes[self.probes_in_use];
        self.probes_in_use += 1;
        name.clone_into(&mut probe.name);
        let start = Instant::now();
        let result = probe.time.measure(|| probe.triangles.measure(pass));
        probe.finish_milliseconds = self.gpu.driver().is_software.then(|| {
            self.gpu.finish();
            start.elapsed().as_secs_f64() * 1e3
        });
        result
    }

    /// Moves the answers into `costs`, if they are all in.
    pub fn collect(&mut self) {
        let probes = &self.probes[..self.probes_in_use];
        if probes.is_empty() || !probes.iter().all(|probe| probe.time.is_ready() && probe.triangles.is_ready()) {
            return;
        }
        self.costs.clear();
        for probe in probes {
            let index = self.costs.iter().position(|cost| cost.name == probe.name).unwrap_or_else(|| {
                self.costs.push(PassCost { name: probe.name.clone(), ..PassCost::default() });
                self.costs.len() - 1
            });
            self.costs[index].milliseconds +=
                probe.finish_milliseconds.unwrap_or_else(|| probe.time.result() as f64 / 1e6);
            self.costs[index].triangles += probe.triangles.result();
        }
        self.probes_in_use = 0;
    }
}
