//! What follows a keyword such as `map_Kd` in an MTL file: options, and then the name of a picture.

use std::ops::Range;

use groundup_common::gl::{SamplerSpec, Sampling};
use groundup_common::math::{Vec2, Vec3};
use groundup_common::picture::Picture;

use crate::Channel;
use crate::lookup::Lookup;

/// One map of a material, as it is written.
pub(super) struct MapStatement<'a> {
    /// It may have spaces in it, and a comment after it.
    pub file_name: &'a str,
    /// `-s` and `-o`: the picture is read at `scale * uv + offset`, where v runs up.
    scale: Vec2,
    offset: Vec2,
    /// `-clamp on`: the picture does not repeat.
    is_clamped: bool,
    /// `-imfchan`: which channel a map of numbers is in.
    pub channel: Option<Channel>,
    /// `-mm`: a texel stands for `base + gain * texel`.
    pub base: f32,
    pub gain: f32,
    /// `-bm`: a factor on the slopes of a normal map.
    pub bump_multiplier: f32,
    /// The options that would change the picture, but are not obeyed.
    pub ignored: Vec<String>,
}

impl<'a> MapStatement<'a> {
    pub fn parse(text: &'a str) -> Self {
        let mut map = Self {
            file_name: text,
            scale: Vec2::repeat(1.0),
            offset: Vec2::zeros(),
            is_clamped: false,
            channel: None,
            base: 0.0,
            gain: 1.0,
            bump_multiplier: 1.0,
            ignored: Vec::new(),
        };
        while let Some(option) = map.take_word(|word| word.starts_with('-').then(|| word.to_lowercase())) {
            map.take_option(option);
        }
        map
    }

    /// How the picture lies on the surface. Our v is 1 minus the file's, both before and after the transform.
    pub fn lookup(&self) -> Lookup {
        let offset = Vec2::new(self.offset.x, 1.0 - self.scale.y - self.offset.y);
        let sampling = if self.is_clamped { Sampling::Clamp } else { Sampling::Repeat };
        Lookup { scale: self.scale, offset, sampling: SamplerSpec::Usual(sampling), ..Lookup::default() }
    }

    /// Reads the arguments of one option.
    fn take_option(&mut self, option: String) {
        match option.as_str() {
            "-s" => self.scale = Vec3::from(self.take_numbers([1.0; 3])).xy(),
            "-o" => self.offset = Vec3::from(self.take_numbers([0.0; 3])).xy(),
            "-mm" => [self.base, self.gain] = self.take_numbers([0.0, 1.0]),
            "-bm" => [self.bump_multiplier] = self.take_numbers([1.0]),
            "-clamp" => self.is_clamped = self.take_switch(),
            "-imfchan" => self.channel = self.take_word(|word| Some(channel(word))),
            // These concern how a renderer stores and filters the picture.
            "-blendu" | "-blendv" | "-cc" => _ = self.take_switch(),
            "-boost" | "-texres" => _ = self.take_numbers([0.0]),
            "-type" | "-colorspace" => _ = self.take_word(Some),
            // This is turbulence, `-t`, or an exporter's own option.
            _ => {
                if self.take_numbers([0.0; 3]) != [0.0; 3] || self.take_switch() {
                    self.ignored.push(option);
                }
            }
        }
    }

    /// Up to `N` numbers. Those that are left off keep their defaults.
    fn take_numbers<const N: usize>(&mut self, defaults: [f32; N]) -> [f32; N] {
        let number = |word: &str| word.parse::<f32>().ok().filter(|value| value.is_finite());
        defaults.map(|default| self.take_word(number).unwrap_or(default))
    }

    /// Whether the next word is `on`, rather than `off`.
    fn take_switch(&mut self) -> bool {
        let switch = |word: &str| match word.to_lowercase().as_str() {
            "on" | "true" | "1" => Some(true),
            "off" | "false" | "0" => Some(false),
            _ => None,
        };
        self.take_word(switch).unwrap_or(false)
    }

    /// Takes the first word off the file's name, if `read` accepts it. The last word always belongs to the name.
    fn take_word<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let (word, rest) = self.file_name.split_once(char::is_whitespace)?;
        let value = read(word)?;
        self.file_name = rest.trim_start();
        Some(value)
    }
}

/// The channel that `-imfchan` names, where `m` is for matte. A map read for its luminance, `l`, is taken to be grey.
fn channel(letter: &str) -> Channel {
    match letter {
        "g" | "G" => Channel::Green,
        "b" | "B" => Channel::Blue,
        "m" | "M" => Channel::Alpha,
        _ => Channel::Red,
    }
}

/// What a picture holds. Exporters use one keyword for different kinds of map, so only the texels tell them apart.
#[derive(Clone, Copy)]
pub(super) struct Contents {
    /// Whether any texel is less than opaque.
    pub has_alpha: bool,
    /// Whether it has next to no colour, as a map of heights has. A normal map is mostly blue.
    pub is_grey: bool,
    /// For each channel, the share of the texels that are neither nearly 0 nor nearly 1.
    middle_shares: [f32; 4],
}

impl Contents {
    pub fn of(picture: &Picture) -> Self {
        /// JPEG's compression tints a grey by up to this many levels.
        const GREY_TOLERANCE: u8 = 16;
        const MIDDLE_LEVELS: Range<u8> = 16..240;
        let texels = picture.texels();
        let share = |holds: &dyn Fn(&[u8; 4]) -> bool| {
            texels.iter().filter(|texel| holds(texel)).count() as f32 / texels.len() as f32
        };
        Self {
            has_alpha: texels.iter().any(|&[.., alpha]| alpha < u8::MAX),
            is_grey: share(&|&[red, green, blue, _]| red.abs_diff(green).max(blue.abs_diff(green)) <= GREY_TOLERANCE)
                > 0.5,
            middle_shares: [0, 1, 2, 3].map(|channel| share(&|texel| MIDDLE_LEVELS.contains(&texel[channel]))),
        }
    }

    /// Whether a channel has shades in more places than the soft edges of a cut-out, such as a leaf, would explain.
    pub fn is_graded(&self, channel: Channel) -> bool {
        const MAX_EDGE_SHARE: f32 = 0.15;
        self.middle_shares[channel as usize] > MAX_EDGE_SHARE
    }
}
