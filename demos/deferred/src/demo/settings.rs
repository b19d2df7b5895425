//! The demo's settings.

use groundup_common::post::PostSettings;
use groundup_common::settings::{Form, Quality, Settings};
use groundup_deferred::{Mode, ShadingSettings};
use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, PartialEq, VariantArray, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Compare {
    Off,
    Psnr,
    Difference,
}

pub struct DeferredSettings {
    pub shading: ShadingSettings,
    pub compare: Compare,
    pub lights: u32,
    pub post: PostSettings,
}

impl Settings for DeferredSettings {
    fn new(quality: Quality) -> Self {
        Self {
            shading: ShadingSettings::new(Mode::Interpolated),
            compare: Compare::Off,
            lights: 256,
            post: PostSettings::new(quality),
        }
    }

    fn describe<'a>(&'a mut self, form: &mut Form<'a>) {
        self.shading.describe(form);
        form.choice(
            "compare",
            &mut self.compare,
            "Runs both modes, and gives the PSNR or shows the difference too (C)",
        );
        form.count("lights", &mut self.lights, 1..=4096, "The number of point lights").logarithmic();
        self.post.describe(form);
    }
}
