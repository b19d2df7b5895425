//! The imgui interface around the picture: docked panels to look inside a frame, and messages.

mod frame_graph;
mod image;
mod keys;
mod layout;
mod materials;
mod outliner;
mod panels;
mod previews;
mod profiler;
mod resources;
mod settings;
mod style;
mod text_editor;
mod viewport;

use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use imgui::{Condition, ConfigFlags, FontConfig, FontSource, Ui, WindowFlags};
use imgui_glow_renderer::AutoRenderer;
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use winit::event::{Event, WindowEvent};
use winit::window::Window;

pub(crate) use layout::Panel;

use crate::app::{Demo, Session};
use crate::gl::{Texture, WindowSurface};
use crate::math::Size;
use crate::profile;
use layout::{Layout, LayoutFile};
use panels::Panels;
use previews::Previews;
use style::{ALARM, MARGIN, PLAIN};
use viewport::Viewport;

const FONT_SIZE: f32 = 13.0;
const MESSAGE_TIME: Duration = Duration::from_secs(6);

/// What the user has asked for that reaches beyond a panel.
#[derive(Clone, Copy)]
pub(crate) enum Request {
    /// The view of this index.
    View(usize),
    /// An item of one of the demo's menus.
    Choice(&'static str, usize),
    FullScreen,
    CopyCommand,
    ResetLayout,
}

pub(crate) struct Editor {
    renderer: AutoRenderer,
    platform: WinitPlatform,
    imgui: imgui::Context,
    panels: Panels,
    previews: Previews,
    file: LayoutFile,
    has_sidebar: bool,
    /// Nothing while another tab covers it.
    viewport: Option<Viewport>,
    message: Option<(String, [f32; 4], Instant)>,
    /// On X11, copied text lasts only as long as this does.
    clipboard: Option<arboard::Clipboard>,
    pub hidden: bool,
    /// Whether the picture is the opening frame.
    pub is_opening: bool,
}

impl Editor {
    pub fn new<D: Demo>(surface: &WindowSurface, session: &mut Session<D>) -> Result<Self> {
        let mut imgui = imgui::Context::create();
        imgui.set_ini_filename(None);
        imgui.io_mut().config_flags |= ConfigFlags::DOCKING_ENABLE;
        imgui.io_mut().config_windows_move_from_title_bar_only = true;
        let mut platform = WinitPlatform::new(&mut imgui);
        platform.attach_window(imgui.io_mut(), surface.window(), HiDpiMode::Default);
        let scale = platform.hidpi_factor() as f32;
        let config = FontConfig { size_pixels: (FONT_SIZE * scale).round(), ..FontConfig::default() };
        imgui.fonts().add_font(&[FontSource::DefaultFontData { config: Some(config) }]);
        imgui.io_mut().font_global_scale = 1.0 / scale;
        style::apply(imgui.style_mut());

        // imgui's renderer uses an older glow, so it gets a function table of its own over the same context.
        #[allow(unsafe_code)]
        // SAFETY: the context is current, and the runner drops the editor before the surface.
        let gl =
            unsafe { imgui_glow_renderer::glow::Context::from_loader_function_cstr(|name| surface.address_of(name)) };
        let renderer = AutoRenderer::new(gl, &mut imgui)?;

        let (mut file, has_sidebar) = (LayoutFile::of(D::NAME), session.demo.scene().is_some());
        let mut panels = Panels::default();
        let stored = file.load().unwrap_or_else(|error| {
            panels.outcomes.push(Err(error));
            None
        });
        panels.layout_path.clone_from(&file.0);
        let (previews, (viewport, message, clipboard, hidden, is_opening)) =
            (Previews::new(session.graph.gpu()), Default::default());
        let mut editor = Self {
            renderer,
            platform,
            imgui,
            panels,
            previews,
            file,
            has_sidebar,
            viewport,
            message,
            clipboard,
            hidden,
            is_opening,
        };
        editor.arrange(stored);
        Ok(editor)
    }

    fn arrange(&mut self, stored: Option<Layout>) {
        let layout = stored.unwrap_or_else(|| Layout::first(self.has_sidebar));
        self.imgui.load_ini_settings(&layout.imgui);
        self.panels.open = layout.open;
    }

    pub fn save_layout(&mut self) -> Result<()> {
        let mut layout = Layout { open: self.panels.open.clone(), imgui: String::new() };
        self.imgui.save_ini_settings(&mut layout.imgui);
        self.file.save(&layout)
    }

    pub fn toggle(&mut self, panel: Panel) {
        self.panels.toggle(panel);
    }

    pub fn handle(&mut self, window: &Window, event: WindowEvent) {
        self.platform.handle_event::<()>(
            self.imgui.io_mut(),
            window,
            &Event::WindowEvent { window_id: window.id(), event },
        );
    }

    /// Whether the interface is using the mouse, and whether a text field has the keyboard.
    pub fn claims(&self) -> (bool, bool) {
        let (io, is_on_picture) = (self.imgui.io(), self.viewport.is_some_and(|viewport| viewport.is_hovered));
        (io.want_capture_mouse && !is_on_picture, io.want_text_input)
    }

    pub fn ignore_mouse(&mut self, ignore: bool) {
        self.imgui.io_mut().config_flags.set(ConfigFlags::NO_MOUSE | ConfigFlags::NO_MOUSE_CURSOR_CHANGE, ignore);
    }

    /// Shows the outcome of something for a few seconds, and logs it unless it is showing already.
    pub fn report(&mut self, outcome: Result<String>) {
        let (text, color, level) = match outcome {
            Ok(text) => (text, PLAIN, log::Level::Info),
            Err(error) => (format!("{error:#}"), ALARM, log::Level::Error),
        };
        if self.message.as_ref().is_none_or(|(showing, ..)| *showing != text) {
            log::log!(level, "{text}");
        }
        self.message = Some((text, color, Instant::now()));
    }

    /// The size of the picture's part of the window.
    pub fn picture_size(&self, window: Size) -> Size {
        self.viewport.filter(|_| !self.hidden).map_or(window, |viewport| viewport.size)
    }

    /// Adds the previews to the frame that the demo has recorded.
    pub fn record<D: Demo>(&mut self, session: &mut Session<D>) {
        self.panels.observe(session);
        self.previews.record(&mut session.graph);
    }

    /// Fills the window with `picture`, which took `seconds`, and the panels. Returns what is left for the runner to do.
    pub fn draw<D: Demo>(
        &mut self,
        window: &Window,
        session: &mut Session<D>,
        picture: &Texture,
        seconds: f64,
    ) -> Result<Option<Request>> {
        profile::scope!("editor");
        let Self { imgui, panels, previews, .. } = self;
        panels.frame_seconds += (seconds - panels.frame_seconds) * (seconds * 3.0).clamp(0.05, 1.0);
        self.message.take_if(|(.., since)| since.elapsed() > MESSAGE_TIME);
        imgui.io_mut().update_delta_time(Duration::from_secs_f64(seconds));
        // imgui takes one press or release a frame, so a double-click lasts two frames, however slow they are.
        imgui.io_mut().mouse_double_click_time = (3.0 * panels.frame_seconds as f32).max(0.3);
        let ui = imgui.new_frame();

        self.viewport = match self.hidden {
            true => Some(Viewport::whole(window.inner_size().into())),
            false => viewport::draw(ui, previews, picture, || panels.menu(ui)),
        };
        panels.draw(ui, session, previews, picture.size(), self.hidden);
        let caption = session.demo.caption(&session.setup.settings).or(self.is_opening.then(|| "Starting".to_owned()));
        let errors = session.graph.shaders().errors().into_iter().map(|error| (error, ALARM));
        let errors = errors.chain(caption.as_deref().map(|caption| (caption, PLAIN)));
        messages(ui, errors.chain(self.message.iter().map(|(text, color, _)| (text.as_str(), *color))).collect());

        let Viewport { corner, size, .. } = self.viewport.unwrap_or(Viewport::whole([0, 0]));
        session.graph.present(picture, corner, size)?;
        self.platform.prepare_render(ui, window);
        let data = imgui.render();
        // imgui aborts a debug build when asked to draw no lists.
        if data.draw_lists_count() > 0 {
            self.renderer.render(data).map_err(|error| anyhow!("cannot draw the panels: {error}"))?;
        }
        Ok(self.follow_up(session, self.picture_size(window.inner_size().into())))
    }

    fn follow_up<D: Demo>(&mut self, session: &mut Session<D>, size: Size) -> Option<Request> {
        std::mem::take(&mut self.panels.outcomes).into_iter().for_each(|outcome| self.report(outcome));
        match self.panels.request.take()? {
            Request::ResetLayout => self.arrange(None),
            Request::Choice(title, item) => self.report(session.demo.choose(title, item)),
            Request::CopyCommand => {
                let outcome = self.copy_command(session.arguments(size), D::NAME);
                self.report(outcome);
            }
            request => return Some(request),
        }
        None
    }

    fn copy_command(&mut self, arguments: Vec<String>, demo: &str) -> Result<String> {
        let program = std::env::args_os().next().map_or(demo.to_owned(), |path| path.to_string_lossy().into_owned());
        let words = std::iter::once(program).chain(arguments).map(|word| quoted(&word));
        let command = words.collect::<Vec<_>>().join(" ");
        let copied = self.clipboard.take().map_or_else(arboard::Clipboard::new, Ok);
        let copied = copied.and_then(|clipboard| self.clipboard.insert(clipboard).set_text(&command));
        copied.with_context(|| format!("cannot copy {command}")).map(|()| format!("copied {command}"))
    }

    /// Whether a panel is showing the CPU's scopes.
    pub fn wants_scopes(&self) -> bool {
        self.panels.wants_scopes()
    }
}

/// `word` as the system's shell needs it.
fn quoted(word: &str) -> String {
    match word.chars().all(|one| one.is_alphanumeric() || "-=,./:_+".contains(one)) {
        true => word.to_owned(),
        false if cfg!(windows) => format!("\"{word}\""),
        false => shlex::try_quote(word).map_or(word.to_owned(), Into::into),
    }
}

fn messages(ui: &Ui, lines: Vec<(&str, [f32; 4])>) {
    if lines.is_empty() {
        return;
    }
    let [width, height] = ui.io().display_size;
    let window =
        ui.window("Messages").position([width / 2.0, height - MARGIN], Condition::Always).position_pivot([0.5, 1.0]);
    window
        .flags(WindowFlags::NO_SAVED_SETTINGS | WindowFlags::NO_DOCKING)
        .no_decoration()
        .no_inputs()
        .always_auto_resize(true)
        .focus_on_appearing(false)
        .build(|| {
            #[allow(unsafe_code)]
            // SAFETY: a window is current.
            unsafe {
                imgui::sys::igBringWindowToDisplayFront(imgui::sys::igGetCurrentWindow())
            };
            let _wrap = ui.push_text_wrap_pos_with_pos(0.7 * width);
            lines.into_iter().for_each(|(text, color)| ui.text_colored(color, text));
        });
}
