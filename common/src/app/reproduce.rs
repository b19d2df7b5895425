//! The command line that gives the picture which is on the screen.

use super::session::Setup;
use super::{Demo, Session};
use crate::math::Size;

impl<D: Demo> Session<D> {
    /// The arguments, without the program's name, for the present picture at `size`.
    pub fn arguments(&mut self, [width, height]: Size) -> Vec<String> {
        let quality: &str = self.quality.into();
        let mut flags = vec![
            ("view", self.setup.view.name.to_owned()),
            ("quality", quality.to_owned()),
            ("size", format!("{width}x{height}")),
            ("time", self.time.to_string()),
        ];
        flags.extend((self.options.seed != 0).then(|| ("seed", self.options.seed.to_string())));
        flags.extend(self.options.pass.clone().map(|pass| ("pass", pass)));
        let camera: Vec<String> = self.demo.camera().into_iter().map(|number| number.to_string()).collect();
        flags.extend((!camera.is_empty()).then(|| ("camera", camera.join(","))));
        let own = self.demo.flags();
        let given = self.options.own.iter().filter(|(name, _)| own.iter().all(|(newer, _)| name != newer));
        flags.extend(given.map(|(name, value)| (name.as_str(), value.clone())));
        flags.extend(own.iter().filter(|(_, value)| !value.is_empty()).cloned());

        let assignments =
            |setup: &mut Setup<D>| setup.form().settings().iter().map(ToString::to_string).collect::<Vec<_>>();
        let usual =
            Setup::new(self.setup.view, self.quality, &[]).map_or(Vec::new(), |mut setup| assignments(&mut setup));
        flags.extend(
            assignments(&mut self.setup).into_iter().filter(|one| !usual.contains(one)).map(|one| ("set", one)),
        );

        let words = flags.into_iter().flat_map(|(name, value)| match value.starts_with('-') {
            true => vec![format!("--{name}={value}")],
            false => vec![format!("--{name}"), value],
        });
        let has_path = self.setup.view.path_seconds.is_some();
        words.chain(has_path.then(|| "--still".to_owned())).collect()
    }
}
