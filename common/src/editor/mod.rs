//! The imgui interface over the picture: the settings panel, the key help, and messages.

mod keys;
mod panel;

use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use imgui::{Condition, ConfigFlags, FontConfig, FontSource, StyleColor, Ui};
use imgui_glow_renderer::AutoRenderer;
use imgui_winit_support::{HiDpiMode, WinitPlatform};
use winit::event::{Event, WindowEvent};
use winit::window::Window;

use crate::app::{Demo, Session};
use crate::gl::WindowSurface;
use crate::math::Size;

const FONT_SIZE: f32 = 13.0;
const MARGIN: f32 = 10.0;
const MESSAGE_TIME: Duration = Duration::from_secs(6);
const PLAIN: [f32; 4] = [1.0; 4];
const ALARM: [f32; 4] = [1.0, 0.55, 0.45, 1.0];

pub(crate) struct Editor {
    renderer: AutoRenderer,
    platform: WinitPlatform,
    imgui: imgui::Context,
    message: Option<(String, [f32; 4], Instant)>,
    /// Smoothed, so that it can be read.
    frame_seconds: f64,
    pub hidden: bool,
    pub show_keys: bool,
}

impl Editor {
    pub fn new(surface: &WindowSurface) -> Result<Self> {
        let mut imgui = imgui::Context::create();
        imgui.set_ini_filename(None);
        let mut platform = WinitPlatform::new(&mut imgui);
        platform.attach_window(imgui.io_mut(), surface.window(), HiDpiMode::Default);
        let scale = platform.hidpi_factor() as f32;
        let config = FontConfig { size_pixels: (FONT_SIZE * scale).round(), ..FontConfig::default() };
        imgui.fonts().add_font(&[FontSource::DefaultFontData { config: Some(config) }]);
        imgui.io_mut().font_global_scale = 1.0 / scale;
        style(imgui.style_mut());

        // imgui's renderer uses an older glow, so it gets a function table of its own over the same context.
        #[allow(unsafe_code)]
        // SAFETY: the context is current, and the runner drops the editor before the surface.
        let gl =
            unsafe { imgui_glow_renderer::glow::Context::from_loader_function_cstr(|name| surface.address_of(name)) };
        let renderer = AutoRenderer::new(gl, &mut imgui)?;
        Ok(Self { renderer, platform, imgui, message: None, frame_seconds: 0.0, hidden: false, show_keys: false })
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
        (self.imgui.io().want_capture_mouse, self.imgui.io().want_text_input)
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

    /// Draws over a picture of `size` that took `seconds`. Returns whether the user has picked another view.
    pub fn draw<D: Demo>(
        &mut self,
        window: &Window,
        session: &mut Session<D>,
        seconds: f64,
        size: Size,
    ) -> Result<bool> {
        self.frame_seconds += (seconds - self.frame_seconds) * (seconds * 3.0).clamp(0.05, 1.0);
        self.message.take_if(|(.., since)| since.elapsed() > MESSAGE_TIME);
        self.imgui.io_mut().update_delta_time(Duration::from_secs_f64(seconds));
        let ui = self.imgui.new_frame();

        session.graph.set_profiling(!self.hidden);
        let mut picked = None;
        if !self.hidden {
            picked = panel::draw(ui, session, self.frame_seconds, size);
        }
        if self.show_keys {
            keys::draw(ui, D::KEYS);
        }
        let caption = session.demo.caption(&session.setup.settings);
        let errors = session.graph.shaders().errors().into_iter().map(|error| (error, ALARM));
        let errors = errors.chain(caption.as_deref().map(|caption| (caption, PLAIN)));
        messages(ui, errors.chain(self.message.iter().map(|(text, color, _)| (text.as_str(), *color))).collect());

        self.platform.prepare_render(ui, window);
        let data = self.imgui.render();
        // imgui aborts a debug build when asked to draw no lists.
        if data.draw_lists_count() > 0 {
            self.renderer.render(data).map_err(|error| anyhow!("cannot draw the panel: {error}"))?;
        }
        picked.map_or(Ok(false), |view| session.go_to(view).map(|()| true))
    }
}

fn messages(ui: &Ui, lines: Vec<(&str, [f32; 4])>) {
    if lines.is_empty() {
        return;
    }
    let [width, height] = ui.io().display_size;
    let window =
        ui.window("Messages").position([width / 2.0, height - MARGIN], Condition::Always).position_pivot([0.5, 1.0]);
    window.no_decoration().no_inputs().always_auto_resize(true).focus_on_appearing(false).build(|| {
        let _wrap = ui.push_text_wrap_pos_with_pos(0.7 * width);
        lines.into_iter().for_each(|(text, color)| ui.text_colored(color, text));
    });
}

fn style(style: &mut imgui::Style) {
    style.window_rounding = 6.0;
    style.frame_rounding = 3.0;
    style.grab_rounding = 3.0;
    style.window_border_size = 0.0;
    style[StyleColor::WindowBg] = [0.07, 0.08, 0.09, 0.9];
    style[StyleColor::TitleBgActive] = [0.12, 0.2, 0.2, 1.0];
    style[StyleColor::FrameBg] = [0.2, 0.23, 0.25, 0.8];
    style[StyleColor::Header] = [0.16, 0.3, 0.3, 0.8];
    style[StyleColor::Button] = [0.2, 0.38, 0.38, 0.8];
    style[StyleColor::SliderGrab] = [0.35, 0.62, 0.56, 0.45];
    style[StyleColor::SliderGrabActive] = [0.35, 0.62, 0.56, 0.7];
    style[StyleColor::CheckMark] = [0.5, 0.85, 0.75, 1.0];
}
