//! The imgui interface around the picture: docked panels to look inside a frame, and messages.
//! It sees the demo through [`Subject`], and answers with [`Request`]s.

mod clipboard;
mod curtain;
mod fonts;
mod frame_graph;
mod image;
mod keys;
mod layout;
mod materials;
mod meshes;
mod messages;
mod notice;
mod outliner;
mod overlay;
mod painter;
mod panels;
mod path_field;
mod previews;
mod profiler;
mod readout;
mod settings;
mod shell;
mod slider;
mod style;
mod subject;
mod system;
mod table;
mod text_editor;
mod textures;
mod viewport;

use std::time::Duration;

use anyhow::Result;
use imgui::ConfigFlags;
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use winit::event::{Event, WindowEvent};
use winit::window::Window;

pub(crate) use curtain::Wait;
pub(crate) use keys::Guide;
pub(crate) use layout::Panel;
pub use notice::Notice;
pub(crate) use subject::{Control, Request, Subject};

use crate::gl::{Format, Gpu, Texture, TextureSpec, WindowSurface};
use crate::math::Size;
use crate::profile;
use clipboard::Clipboard;
use curtain::Curtain;
use layout::{Layout, LayoutFile};
use messages::Messages;
use overlay::{Overlay, Rect};
use painter::Painter;
use panels::Panels;
use previews::Previews;
use viewport::Viewport;

/// The two clicks of a double-click may be this many seconds apart, or this many frames if that is longer. imgui takes
/// one press or release a frame, so a double-click lasts two frames however slow they are.
const DOUBLE_CLICK_SECONDS: f32 = 0.3;
const DOUBLE_CLICK_FRAMES: f32 = 3.0;

/// What the interface is using, and so keeps from the demo.
#[derive(Clone, Copy, Default)]
pub(crate) struct Claims {
    /// Whether the mouse is over a panel, or is dragging something in one.
    pub mouse: bool,
    /// Whether a text field has the focus.
    pub keyboard: bool,
}

/// The interface of one window.
pub(crate) struct Editor {
    painter: Painter,
    platform: WinitPlatform,
    imgui: imgui::Context,
    panels: Panels,
    previews: Previews,
    messages: Messages,
    overlay: Overlay,
    curtain: Curtain,
    /// Stands in for the picture until there is one.
    blank: Texture,
    clipboard: Clipboard,
    layout_file: LayoutFile,
    /// Whether the first layout docks the outliner and the settings beside the picture.
    has_sidebar: bool,
    /// Whether Ctrl or the logo key is down, which makes a letter a command.
    has_command_key: bool,
    /// Nothing while another tab covers it.
    viewport: Option<Viewport>,
    /// Whether the picture fills the window, with no panel but the keys.
    pub hidden: bool,
}

impl Editor {
    /// The interface of the demo of this name. It has only its curtain until [`Editor::lay_out`].
    pub fn new(surface: &WindowSurface, gpu: &Gpu, demo: &'static str) -> Result<Self> {
        let mut imgui = imgui::Context::create();
        let mut platform = WinitPlatform::new(&mut imgui);
        platform.attach_window(imgui.io_mut(), surface.window(), HiDpiMode::Default);
        configure(&mut imgui);
        Ok(Self {
            painter: Painter::new(surface, &mut imgui)?,
            platform,
            imgui,
            panels: Panels::default(),
            previews: Previews::new(gpu),
            messages: Messages::default(),
            overlay: Overlay::default(),
            curtain: Curtain::new(format!("Groundup {demo}")),
            blank: Texture::new(gpu, &format!("{}-blank", previews::PREFIX), TextureSpec::new(Format::Rgba8, [1, 1])),
            clipboard: Clipboard::default(),
            layout_file: LayoutFile::of(demo),
            has_sidebar: false,
            has_command_key: false,
            viewport: None,
            hidden: false,
        })
    }

    /// Takes up the layout that the demo's last run left, or else the first layout that suits `subject`.
    pub fn lay_out(&mut self, subject: &mut dyn Subject) {
        self.has_sidebar = subject.scene_and_form().is_some();
        self.load_layout();
    }

    fn load_layout(&mut self) {
        match self.layout_file.load() {
            Ok(Some(layout)) => self.apply_layout(layout),
            Ok(None) => self.reset_layout(),
            Err(error) => {
                // Reported with the first frame, so that a slow start does not use up the message's time.
                self.panels.outcomes.push(Err(error));
                self.reset_layout();
            }
        }
        self.panels.layout_path.clone_from(&self.layout_file.path);
    }

    /// Goes back to the layout of a first start.
    pub fn reset_layout(&mut self) {
        self.apply_layout(Layout::first(self.has_sidebar));
    }

    fn apply_layout(&mut self, layout: Layout) {
        self.imgui.load_ini_settings(&layout.imgui);
        self.panels.open = layout.open;
    }

    /// Keeps the layout for the demo's next run.
    pub fn save_layout(&mut self) -> Result<()> {
        let mut layout = Layout { open: self.panels.open.clone(), imgui: String::new() };
        self.imgui.save_ini_settings(&mut layout.imgui);
        self.layout_file.save(&layout)
    }

    /// Closes a panel that is showing, and shows one that is not.
    pub fn toggle(&mut self, panel: Panel) {
        self.panels.toggle(panel);
        self.overlay.clear_answer();
    }

    /// Whether a panel is open, even if it cannot be seen.
    pub fn is_open(&self, panel: Panel) -> bool {
        self.panels.open.contains(&panel)
    }

    /// Says over the picture, for a few seconds, what a key has done.
    pub fn answer(&mut self, notice: Notice) {
        self.overlay.answer(notice);
    }

    /// Sends away the card of things to try.
    pub fn dismiss_card(&mut self) {
        self.overlay.has_been_used = true;
    }

    /// While the mouse is captured, the picture says how to release it.
    pub fn note_capture(&mut self, is_captured: bool) {
        self.overlay.is_mouse_captured = is_captured;
    }

    /// Hands an event to imgui.
    pub fn handle(&mut self, window: &Window, event: WindowEvent) {
        if let WindowEvent::ModifiersChanged(modifiers) = &event {
            self.has_command_key = modifiers.state().control_key() || modifiers.state().super_key();
        }
        if path_field::take_typing(self.imgui.io_mut(), &event, self.has_command_key) {
            return;
        }
        let event = Event::<()>::WindowEvent { window_id: window.id(), event };
        self.platform.handle_event(self.imgui.io_mut(), window, &event);
    }

    /// What the interface is using at the moment.
    pub fn claims(&self) -> Claims {
        let io = self.imgui.io();
        // To imgui, the picture is one more panel.
        let is_on_picture = self.viewport.is_some_and(|viewport| viewport.is_hovered);
        Claims { mouse: io.want_capture_mouse && !is_on_picture, keyboard: io.want_text_input }
    }

    /// Keeps the panels from reacting to the mouse while it turns the camera.
    pub fn ignore_mouse(&mut self, ignore: bool) {
        self.imgui.io_mut().config_flags.set(ConfigFlags::NO_MOUSE | ConfigFlags::NO_MOUSE_CURSOR_CHANGE, ignore);
    }

    /// Shows the outcome of something for a few seconds, and logs it.
    pub fn report(&mut self, outcome: Result<String>) {
        self.messages.report(outcome);
    }

    /// Puts the command that runs `demo` with `arguments` on the clipboard.
    pub fn copy_command(&mut self, demo: &str, arguments: Vec<String>) {
        self.messages.report(self.clipboard.copy_command(demo, arguments));
    }

    /// The size of the picture's part of the window.
    pub fn picture_size(&self, window: Size) -> Size {
        match self.viewport {
            Some(viewport) if !self.hidden => viewport.size,
            _ => window,
        }
    }

    /// Whether a panel is showing the CPU's scopes.
    pub fn wants_scopes(&self) -> bool {
        self.panels.wants_scopes()
    }

    /// Adds the previews to the frame that the demo has recorded.
    pub fn record(&mut self, subject: &mut dyn Subject) {
        self.panels.observe(subject);
        self.previews.record(subject.graph());
    }

    /// Fills the window with the curtain alone, before there is a demo to show.
    pub fn draw_curtain(&mut self, window: &Window, wait: Wait) -> Result<()> {
        self.curtain.advance(Some(wait), false, 0.0);
        self.painter.follow_scale(&mut self.imgui)?;
        let ui = self.imgui.new_frame();
        self.curtain.draw(ui, &ui.get_background_draw_list(), [0.0; 2], ui.io().display_size);
        self.platform.prepare_render(ui, window);
        self.painter.paint(&mut self.imgui)
    }

    /// Fills the window with the latest `picture` and the panels, `seconds` after the last time. While there is
    /// something to `wait` for, the curtain covers the picture. Returns what the runner has to do.
    pub fn draw(
        &mut self,
        window: &Window,
        subject: &mut dyn Subject,
        picture: Option<&Texture>,
        wait: Option<Wait>,
        seconds: f64,
    ) -> Result<Vec<Request>> {
        profile::scope!("editor");
        self.advance_clock(seconds);
        self.curtain.advance(wait, picture.is_some(), seconds);
        if !self.curtain.is_starting {
            self.overlay.advance(subject, seconds);
        }
        let picture = picture.unwrap_or(&self.blank);
        self.painter.follow_scale(&mut self.imgui)?;
        let ui = self.imgui.new_frame();

        let rows = subject.readout();
        self.viewport = if self.hidden {
            readout::draw(ui, &ui.get_background_draw_list(), [0.0; 2], &rows);
            self.curtain.draw(ui, &ui.get_background_draw_list(), [0.0; 2], ui.io().display_size);
            self.overlay.draw(ui, &ui.get_background_draw_list(), Rect::new([0.0; 2], ui.io().display_size));
            Some(Viewport::whole(window.inner_size().into()))
        } else {
            viewport::draw(ui, &mut self.previews, picture, || {
                let corner = [0, 1].map(|axis| ui.window_pos()[axis] + ui.window_content_region_min()[axis]);
                readout::draw(ui, &ui.get_window_draw_list(), corner, &rows);
                self.curtain.draw(ui, &ui.get_window_draw_list(), ui.window_pos(), ui.window_size());
                self.overlay.draw(ui, &ui.get_window_draw_list(), Rect::of_window(ui));
                self.panels.menu(ui);
            })
        };
        // Panels that float would cover the curtain's words. A sidebar must be there, for the picture to get its size.
        let hides_panels = self.hidden || (self.curtain.is_starting && !self.has_sidebar);
        let frame_size = subject.frame_size();
        self.panels.draw(ui, subject, &mut self.previews, frame_size, hides_panels);
        let caption = subject.caption();
        let shader_error =
            materials::notice(subject.graph().shaders()).filter(|_| !self.panels.shows(Panel::Materials));
        self.overlay.panels.clone_from(&self.panels.places);
        self.overlay.messages = self.messages.draw(ui, shader_error.as_deref().as_slice(), caption.as_deref());

        // With the viewport covered, this only clears the window.
        let Viewport { corner, size, .. } = self.viewport.unwrap_or(Viewport::whole([0, 0]));
        subject.graph().present(picture, corner, size)?;
        self.platform.prepare_render(ui, window);
        self.painter.paint(&mut self.imgui)?;

        for outcome in self.panels.outcomes.drain(..) {
            self.messages.report(outcome);
        }
        Ok(std::mem::take(&mut self.panels.requests))
    }

    fn advance_clock(&mut self, seconds: f64) {
        self.panels.note_frame_time(seconds);
        let io = self.imgui.io_mut();
        io.update_delta_time(Duration::from_secs_f64(seconds));
        io.mouse_double_click_time = DOUBLE_CLICK_SECONDS.max(DOUBLE_CLICK_FRAMES * self.panels.frame_seconds as f32);
    }
}

/// Sets up docking and the style.
fn configure(imgui: &mut imgui::Context) {
    // The layout has a file of our own.
    imgui.set_ini_filename(None);
    imgui.set_clipboard_backend(path_field::FieldClipboard::default());
    imgui.io_mut().config_flags |= ConfigFlags::DOCKING_ENABLE;
    imgui.io_mut().config_windows_move_from_title_bar_only = true;
    style::apply(imgui.style_mut());
}
