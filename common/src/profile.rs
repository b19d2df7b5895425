//! CPU time by scope, collected with puffin, for the profiler panel and for Chrome traces.
//!
//! ```
//! use groundup_common::profile;
//!
//! profile::scope!("cull");
//! profile::event!("load", "fuji.png");
//! ```
//!
//! Each lasts until the end of its block. A scope belongs to its frame; an event is rare, and is also kept in a list.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use anyhow::Result;
use puffin::{GlobalFrameView, GlobalProfiler, Reader, ScopeCollection, Stream};
use serde_json::json;

#[doc(hidden)]
pub use puffin;
pub use puffin::profile_scope as scope;

pub use crate::__profile_event as event;

/// Times something that happens once in a while, such as a load. It takes a name and a detail.
#[doc(hidden)]
#[macro_export]
macro_rules! __profile_event {
    ($name:literal, $detail:expr) => {
        $crate::profile::scope!(concat!("!", $name), $detail);
    };
}

/// What starts the name of an event.
const EVENT: char = '!';
/// About five minutes at 60 frames a second.
const KEPT_FRAMES: usize = 20_000;
const KEPT_EVENTS: usize = 500;

/// One run of a scope.
#[derive(Clone)]
pub(crate) struct Span {
    pub name: String,
    /// Milliseconds since the history began.
    pub start: f64,
    pub milliseconds: f64,
    /// How many scopes surround it.
    pub depth: usize,
    pub is_event: bool,
}

pub(crate) struct History {
    source: GlobalFrameView,
    origin: i64,
    pub frames: VecDeque<Vec<Span>>,
    pub events: VecDeque<Span>,
    /// Whether `--trace` needs every frame, whatever the panel wants.
    pub tracing: bool,
}

static HISTORY: LazyLock<Mutex<History>> = LazyLock::new(|| {
    let source = GlobalFrameView::default();
    source.lock().set_max_recent(1);
    source.lock().set_max_slow(0);
    Mutex::new(History { source, origin: puffin::now_ns(), frames: [].into(), events: [].into(), tracing: false })
});

pub(crate) fn history() -> MutexGuard<'static, History> {
    HISTORY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While this is off, a scope costs one test of a flag.
pub(crate) fn record(wanted: bool) {
    puffin::set_scopes_on(history().tracing || wanted);
}

/// Files the scopes that have ended since the last call as one frame.
pub(crate) fn end_frame() {
    if !puffin::are_scopes_on() {
        return;
    }
    let history = &mut *history();
    let before = history.source.lock().latest_frame().map(|frame| frame.frame_index());
    GlobalProfiler::lock().new_frame();
    let source = history.source.lock();
    let frame = source.latest_frame().filter(|frame| Some(frame.frame_index()) != before);
    let Some(Ok(frame)) = frame.map(|frame| frame.unpacked()) else { return };
    let mut reading = Reading { names: source.scope_collection(), origin: history.origin, spans: Vec::new() };
    frame.thread_streams.values().for_each(|thread| reading.descend(&thread.stream, 0, 0));
    history.events.extend(reading.spans.iter().filter(|span| span.is_event).cloned());
    history.events.drain(..history.events.len().saturating_sub(KEPT_EVENTS));
    history.frames.push_back(reading.spans);
    history.frames.drain(..history.frames.len().saturating_sub(KEPT_FRAMES));
}

struct Reading<'a> {
    names: &'a ScopeCollection,
    origin: i64,
    spans: Vec<Span>,
}

impl Reading<'_> {
    fn descend(&mut self, stream: &Stream, offset: u64, depth: usize) {
        for scope in Reader::with_offset(stream, offset).into_iter().flatten().map_while(Result::ok) {
            let name = self.names.fetch_by_id(&scope.id).map_or("", |details| details.name());
            self.spans.push(Span {
                name: format!("{} {}", name.trim_start_matches(EVENT), scope.record.data).trim().to_owned(),
                start: (scope.record.start_ns - self.origin) as f64 / 1e6,
                milliseconds: scope.record.duration_ns as f64 / 1e6,
                depth,
                is_event: name.starts_with(EVENT),
            });
            self.descend(stream, scope.child_begin_position, depth + 1);
        }
    }
}

impl History {
    /// Writes the Trace Event Format, which `chrome://tracing` and Perfetto open.
    pub fn write_trace(&self, path: &Path) -> Result<()> {
        let event = |span: &Span| {
            let (category, start, length) =
                (if span.is_event { "event" } else { "frame" }, span.start * 1e3, span.milliseconds * 1e3);
            json!({"name": span.name, "cat": category, "ph": "X", "ts": start, "dur": length, "pid": 1, "tid": 1})
        };
        crate::files::write_whole(path, |out| {
            use std::io::Write;
            write!(out, "{{\"traceEvents\":[")?;
            for (index, span) in self.frames.iter().flatten().enumerate() {
                write!(out, "{}\n{}", if index == 0 { "" } else { "," }, event(span))?;
            }
            Ok(writeln!(out, "\n]}}")?)
        })
    }
}
