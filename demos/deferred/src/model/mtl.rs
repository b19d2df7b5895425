//! Turns one material of an MTL library into a finish. A value that cannot be read costs only that value.

use std::collections::HashMap;
use std::path::Path;

use groundup_common::math::{DVec3, Vec3};
use groundup_common::picture::Picture;

use super::finish::{ColorSource, MapSource, NormalSource, TextureSource};
use super::gltf_materials::shininess_of_roughness;
use super::mtl_library::Definition;
use super::mtl_map::{Contents, MapStatement};
use super::obj_text::{numbers, without_comment};
use super::{DEFAULT_ALBEDO, DEFAULT_SHININESS, Finish, MAX_SHININESS, MIN_SHININESS, Model, beside, tint};
use crate::opacity::AlphaMode;
use crate::{Channel, Material};

/// What white stands for in a `map_Ns` that has no `Ns` to multiply: the top of the format's range.
const FULL_MAP_SHININESS: f32 = 1000.0;
const MASK: AlphaMode = AlphaMode::Mask { cutoff: 0.5 };

/// `norm` is for normal maps. The others are for heights, but most exporters put normal maps there too.
const NORMAL_KEYWORDS: [&str; 4] = ["norm", "map_kn", "map_bump", "bump"];
/// The other maps that are drawn.
const MAP_KEYWORDS: [&str; 6] = ["map_kd", "map_ke", "map_d", "map_ns", "map_pm", "map_pr"];

/// For each picture that has been tried, by its file name: its index in the model and what it holds, if it loaded.
pub(super) type Pictures = HashMap<String, Option<(usize, Contents)>>;

/// Reads one material. Its pictures, and whatever it ignores, go to `model`.
pub(super) struct MaterialReader<'a> {
    pub model_path: &'a Path,
    pub definition: &'a Definition,
    /// Whether its faces have texture coordinates.
    pub has_uvs: bool,
    pub pictures: &'a mut Pictures,
    pub model: &'a mut Model,
}

/// A map whose picture has been loaded.
struct LoadedMap<'a> {
    statement: MapStatement<'a>,
    texture: TextureSource,
    contents: Contents,
}

impl LoadedMap<'_> {
    /// As a map of numbers, in which white stands for `factor`.
    fn numbers(&self, default_channel: Channel, factor: f32) -> MapSource {
        let MapStatement { channel, base, gain, .. } = self.statement;
        let range = [factor * base, factor * (base + gain)];
        MapSource { texture: self.texture, channel: channel.unwrap_or(default_channel), range }
    }
}

impl<'a> MaterialReader<'a> {
    pub fn finish(mut self, id: usize) -> Finish {
        let albedo_map = self.color_map("map_kd");
        let albedo = match &albedo_map {
            // Exporters leave the colour black or grey when a texture gives it.
            Some(map) => Vec3::repeat(map.statement.gain),
            None => self.color("kd").unwrap_or(Vec3::repeat(DEFAULT_ALBEDO)),
        };
        let albedo = albedo.map(|channel| channel.clamp(0.0, 1.0)).into();
        let metallic = self.number("pm").unwrap_or(0.0).clamp(0.0, 1.0);
        let exponent = self.number("ns");
        let shininess = self.number("pr").map(shininess_of_roughness).or(exponent).unwrap_or(DEFAULT_SHININESS);
        let mut finish = Finish {
            albedo: albedo_map.as_ref().map(|map| map.texture),
            metallic: self.number_map("map_pm", 1.0),
            shininess: self.number_map("map_ns", exponent.unwrap_or(FULL_MAP_SHININESS)),
            roughness: self.number_map("map_pr", 1.0),
            normal: self.normal(),
            emission: self.emission(),
            ..Finish::new(Material::new(id, albedo, metallic, shininess.clamp(MIN_SHININESS, MAX_SHININESS)))
        };
        self.set_opacity(&mut finish, albedo_map.is_some_and(|map| map.contents.has_alpha));
        self.note_ignored_maps();
        self.note_ignored_numbers();
        finish
    }

    /// `d` is for dissolve, the format's word for opacity.
    fn set_opacity(&mut self, finish: &mut Finish, albedo_has_alpha: bool) {
        let map = self.map("map_d");
        finish.opacity = match self.dissolve() {
            // As with the colour, exporters leave the number at 0 when a map gives it.
            0.0 if map.is_some() => 1.0,
            opacity => opacity,
        };
        if finish.opacity == 0.0 {
            self.model.ignore("faces that `d 0` makes invisible");
        }
        let mut is_graded = finish.opacity < 1.0;
        if let Some(map) = map {
            let source = map.numbers(if map.contents.has_alpha { Channel::Alpha } else { Channel::Red }, 1.0);
            is_graded |= map.contents.is_graded(source.channel) || source.range != [0.0, 1.0];
            finish.opacity_map = Some(source);
        }
        if is_graded {
            finish.alpha_mode = AlphaMode::Blend;
        } else if self.definition.contains_key("map_d") {
            finish.alpha_mode = MASK;
        } else if albedo_has_alpha {
            self.model.ignore("the alpha of a `map_Kd` that has no `map_d`");
        }
    }

    /// From `d`, or else from `Tr`, which is 1 - `d`.
    fn dissolve(&mut self) -> f32 {
        let opacity = match (self.number("d"), self.number("tr")) {
            (Some(dissolve), _) => dissolve,
            (None, Some(1.0)) => {
                self.model.ignore("`Tr 1`, by which some exporters mean opaque, and others invisible");
                1.0
            }
            (None, transparency) => 1.0 - transparency.unwrap_or(0.0),
        };
        opacity.clamp(0.0, 1.0)
    }

    fn emission(&mut self) -> Option<ColorSource> {
        let color = self.color("ke").filter(|color| color.max() > 0.0);
        let Some(map) = self.color_map("map_ke") else {
            return color.map(|factor| ColorSource { factor, texture: None });
        };
        Some(ColorSource { factor: color.unwrap_or(tint::WHITE) * map.statement.gain, texture: Some(map.texture) })
    }

    fn normal(&mut self) -> Option<NormalSource> {
        let map = NORMAL_KEYWORDS.into_iter().find_map(|keyword| self.map(keyword))?;
        if map.contents.is_grey {
            self.model.ignore("bump maps that hold heights");
            return None;
        }
        Some(NormalSource { texture: map.texture, scale: map.statement.bump_multiplier })
    }

    fn note_ignored_maps(&mut self) {
        let file_name = |keyword: &str| Some(MapStatement::parse(&self.definition.get(keyword)?.rest).file_name);
        for keyword in self.definition.keys().map(String::as_str) {
            let is_map = keyword.starts_with("map_") || ["disp", "decal", "refl"].contains(&keyword);
            let is_drawn = MAP_KEYWORDS.contains(&keyword) || NORMAL_KEYWORDS.contains(&keyword);
            // Ambient light takes the albedo anyway.
            let repeats_albedo = keyword == "map_ka" && file_name(keyword) == file_name("map_kd");
            if is_map && !is_drawn && !repeats_albedo {
                self.model.ignore(format!("`{keyword:.40}`"));
            }
        }
    }

    /// Here every material has a highlight, whose colour follows from its metalness, and none mirrors the scene.
    fn note_ignored_numbers(&mut self) {
        let is_coloured = |color: Vec3| color.max() > color.min();
        let specular = self.color("ks");
        let has_no_highlight = specular == Some(Vec3::zeros());
        // The format's illumination models 0 and 1 have no highlight, and 3 to 8 have a mirror reflection.
        let illumination = self.number("illum").unwrap_or(2.0);
        let features = [
            ("the colour of highlights (`Ks`)", specular.is_some_and(is_coloured)),
            ("the lack of highlights (`Ks 0`, `illum 0` or `illum 1`)", has_no_highlight || illumination < 2.0),
            ("mirror reflections (`illum`)", !has_no_highlight && (3.0..=8.0).contains(&illumination)),
            ("the colour of transmitted light (`Tf`)", self.color("tf").is_some_and(is_coloured)),
            ("sheen (`Ps`)", self.number("ps") > Some(0.0)),
            ("clear coats (`Pc`)", self.number("pc") > Some(0.0)),
            ("anisotropy (`aniso`)", self.number("aniso") > Some(0.0)),
        ];
        for (feature, _) in features.into_iter().filter(|&(_, is_present)| is_present) {
            self.model.ignore(feature);
        }
    }

    /// The colour after `keyword`, where one number stands for a grey.
    fn color(&mut self, keyword: &str) -> Option<Vec3> {
        let arguments = &self.definition.get(keyword)?.arguments;
        let color = match numbers(arguments).as_deref() {
            Ok(&[red, green, blue, ..]) => DVec3::new(red, green, blue),
            Ok(&[grey, ..]) => DVec3::repeat(grey),
            Ok([]) => return None,
            Err(error) => {
                self.model.ignore(format!("a material's `{keyword}` ({error})"));
                return None;
            }
        };
        Some(color.map(|channel| (channel as f32).clamp(f32::MIN, f32::MAX)))
    }

    /// The first number after `keyword`.
    fn number(&mut self, keyword: &str) -> Option<f32> {
        self.color(keyword).map(|color| color.x)
    }

    fn color_map(&mut self, keyword: &str) -> Option<LoadedMap<'a>> {
        let map = self.map(keyword)?;
        if map.statement.base != 0.0 {
            self.model.ignore("the base that `-mm` adds to a map of colours");
        }
        Some(map)
    }

    /// A map that is taken to be grey, unless it names its channel.
    fn number_map(&mut self, keyword: &str, factor: f32) -> Option<MapSource> {
        Some(self.map(keyword)?.numbers(Channel::Red, factor))
    }

    fn map(&mut self, keyword: &str) -> Option<LoadedMap<'a>> {
        let statement = MapStatement::parse(&self.definition.get(keyword)?.rest);
        let (picture, contents) = self.picture(statement.file_name)?;
        for option in &statement.ignored {
            self.model.ignore(format!("the texture option `{option:.40}`"));
        }
        if !self.has_uvs {
            self.model.ignore("all but one texel of the maps on faces that have no texture coordinates");
        }
        Some(LoadedMap { texture: TextureSource { picture, lookup: statement.lookup() }, statement, contents })
    }

    /// Each picture is loaded once, and warned of once.
    fn picture(&mut self, name: &str) -> Option<(usize, Contents)> {
        // Exporters write the keyword of a map that they do not have with no name, or with a full stop.
        if matches!(name, "" | ".") {
            return None;
        }
        *self.pictures.entry(name.to_owned()).or_insert_with(|| {
            let path = Some(beside(self.model_path, name)).filter(|path| path.exists());
            let path = path.unwrap_or_else(|| beside(self.model_path, without_comment(name)));
            let index = self.model.adopt(Picture::load(&path))?;
            Some((index, Contents::of(&self.model.pictures[index])))
        })
    }
}
