//! Runs whichever of the five methods the settings ask for, and times it.

use std::time::Instant;

use groundup_atmosphere::reference::PathTracer;
use groundup_atmosphere::vertex::Spheres;
use groundup_atmosphere::{Air, OpticalLengths, Rays, Scene, lookup, march, multiscatter};
use groundup_common::app::Frame;
use groundup_common::graph::Graph;

use super::settings::{AtmosphereSettings, Method};
use super::timings::Timings;

const MILLISECONDS_PER_SECOND: f64 = 1000.0;

/// What the methods keep from one frame to the next.
#[derive(Default)]
pub struct Methods {
    optical_lengths: Option<OpticalLengths>,
    spheres: Option<Spheres>,
    tracer: PathTracer,
    is_refining: bool,
    /// Of the CPU and the GPU together.
    pub timings: Timings,
}

impl Methods {
    /// The table of methods 1 and 2, for this air.
    pub fn optical_lengths(&mut self, graph: &Graph, air: &Air) -> &OpticalLengths {
        OpticalLengths::of(&mut self.optical_lengths, graph.gpu(), air)
    }

    /// The air by the chosen method. A frame calls this first.
    pub fn render(&mut self, graph: &mut Graph, scene: &Scene, settings: &AtmosphereSettings, frame: &Frame) -> Rays {
        self.is_refining = false;
        self.timings.begin_frame(frame.size, graph.costs());
        self.run_timed(settings.method, graph, scene, settings, frame)
    }

    /// The air by the method that the chosen one is compared with. If they are the same, `chosen` serves again.
    pub fn render_other(
        &mut self,
        graph: &mut Graph,
        scene: &Scene,
        settings: &AtmosphereSettings,
        frame: &Frame,
        chosen: Rays,
    ) -> Rays {
        if settings.other == settings.method {
            return chosen;
        }
        self.run_timed(settings.other, graph, scene, settings, frame)
    }

    /// Whether a method of the last frame has vertices left to colour, or paths left to trace.
    pub fn is_refining(&self) -> bool {
        self.is_refining
    }

    /// The path tracer's paths for each pixel so far.
    pub fn paths(&self) -> u32 {
        self.tracer.paths()
    }

    fn run(
        &mut self,
        method: Method,
        graph: &mut Graph,
        scene: &Scene,
        settings: &AtmosphereSettings,
        frame: &Frame,
    ) -> Rays {
        let table = OpticalLengths::of(&mut self.optical_lengths, graph.gpu(), &scene.air);
        match method {
            Method::Vertex => {
                if self.spheres.as_ref().is_some_and(|spheres| spheres.segments() != settings.segments) {
                    self.spheres = None;
                }
                let spheres = self.spheres.get_or_insert_with(|| Spheres::new(graph.gpu(), settings.segments));
                let rays = spheres.render(graph, scene, table, settings.budget, frame.wireframe);
                self.is_refining |= !spheres.is_current();
                rays
            }
            Method::Lookup => lookup::render(graph, scene, table, settings.steps),
            Method::March => march::render(graph, scene, settings.steps),
            Method::Multiscatter => multiscatter::render(graph, scene, settings.tables),
            Method::Reference => {
                let rays = self.tracer.render(graph, scene, settings.paths);
                self.is_refining |= self.tracer.paths() < settings.paths;
                rays
            }
        }
    }

    /// Like `run`, and notes the CPU's time now plus the GPU's time for the method's pass in an earlier frame.
    fn run_timed(
        &mut self,
        method: Method,
        graph: &mut Graph,
        scene: &Scene,
        settings: &AtmosphereSettings,
        frame: &Frame,
    ) -> Rays {
        let start = Instant::now();
        let rays = self.run(method, graph, scene, settings, frame);
        let cpu_milliseconds = start.elapsed().as_secs_f64() * MILLISECONDS_PER_SECOND;

        let pass_name = format!("atmosphere/{}", method.name());
        if let Some(gpu) = graph.costs().iter().find(|cost| cost.name == pass_name) {
            self.timings.note(method, cpu_milliseconds + gpu.milliseconds);
        }
        rays
    }
}
