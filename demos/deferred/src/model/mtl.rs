//! MTL, the materials of an OBJ file. tobj's own reader would drop a whole library for one odd line, and takes a
//! texture's options for part of its name.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result, bail};
use groundup_common::files;
use groundup_common::picture::Picture;

use super::finish::TextureSource;
use super::obj_text::{Statement, numbers, statements};
use super::{
    DEFAULT_ALBEDO, DEFAULT_SHININESS, Finish, MAX_BYTES, MAX_SHININESS, MIN_SHININESS, MapSource, Model, beside,
};
use crate::lookup::Lookup;
use crate::opacity::AlphaMode;
use crate::{Channel, Material};

/// What white stands for in a `map_Ns` that has no `Ns` to multiply: the top of the format's range.
const FULL_MAP_SHININESS: f32 = 1000.0;

/// The statements that follow one `newmtl`, by keyword.
type Definition = HashMap<String, Statement>;

/// All of the materials that a model's libraries define.
pub(super) struct Library<'a> {
    model_path: &'a Path,
    /// By the material's name.
    definitions: HashMap<String, Definition>,
    /// For each texture that has been tried, by its file name: its index in the model, if it loaded.
    pictures: HashMap<String, Option<usize>>,
}

impl<'a> Library<'a> {
    /// Reads the files that the model's `mtllib` statements name. One that cannot be read is a warning.
    pub fn read(model_path: &'a Path, mtllib_arguments: &[String]) -> Self {
        let mut library = Self { model_path, definitions: HashMap::new(), pictures: HashMap::new() };
        for name in mtllib_arguments.iter().flat_map(|arguments| file_names(model_path, arguments)) {
            match files::read_text(&beside(model_path, name), MAX_BYTES) {
                Ok(text) => library.definitions.extend(definitions(&text)),
                Err(error) => log::warn!("{name}: {error:#}"),
            }
        }
        library
    }

    /// The material of this name. Its textures are added to `model`.
    pub fn finish(&mut self, id: usize, name: &str, model: &mut Model) -> Result<Finish> {
        let definition = self.definitions.get(name).context("no material library defines it")?;
        let mut map = |keyword: &str, factor: f32| {
            let arguments = &definition.get(keyword)?.arguments;
            let file_name = without_options(arguments);
            let load = || model.adopt(Picture::load(&beside(self.model_path, file_name)));
            let picture = (*self.pictures.entry(file_name.to_owned()).or_insert_with(load))?;
            let texture = TextureSource { picture, lookup: Lookup::default() };
            Some(MapSource { texture, channel: channel(arguments), range: [0.0, factor] })
        };
        let picture = map("map_kd", 1.0).map(|source| source.texture);
        let albedo = match picture {
            Some(_) => [1.0; 3], // Exporters leave the colour black or grey when a texture gives it.
            None => color(definition, "kd", DEFAULT_ALBEDO)?.map(|channel| channel.clamp(0.0, 1.0)),
        };
        let metallic = number(definition, "pm", 0.0)?.clamp(0.0, 1.0);
        let shininess = number(definition, "ns", DEFAULT_SHININESS)?.clamp(MIN_SHININESS, MAX_SHININESS);
        let cutout = picture.is_some() && definition.contains_key("map_d");
        Ok(Finish {
            albedo: picture,
            alpha_mode: if cutout { AlphaMode::Mask { cutoff: 0.5 } } else { AlphaMode::Opaque },
            metallic: map("map_pm", 1.0),
            shininess: map("map_ns", number(definition, "ns", FULL_MAP_SHININESS)?),
            roughness: map("map_pr", 1.0),
            ..Finish::new(Material::new(id, albedo, metallic, shininess))
        })
    }
}

/// What follows `mtllib` is one name that may have spaces in it, or else several names.
fn file_names<'a>(model_path: &Path, arguments: &'a str) -> Vec<&'a str> {
    let is_list = !beside(model_path, arguments).exists() && arguments.to_lowercase().matches(".mtl").count() > 1;
    if is_list { arguments.split_whitespace().collect() } else { vec![arguments] }
}

/// The materials in one file, each with its name.
fn definitions(text: &str) -> Vec<(String, Definition)> {
    let mut materials: Vec<(String, Definition)> = Vec::new();
    for statement in statements(text) {
        if statement.keyword == "newmtl" {
            materials.push((statement.arguments, Definition::new()));
        } else if let Some((_, definition)) = materials.last_mut() {
            definition.insert(statement.keyword.clone(), statement);
        }
    }
    materials
}

/// The colour after `keyword`, where one number stands for a grey.
fn color(definition: &Definition, keyword: &str, default: f32) -> Result<[f32; 3]> {
    let Some(Statement { line, arguments, .. }) = definition.get(keyword) else { return Ok([default; 3]) };
    match *numbers(arguments).with_context(|| format!("line {line} of its library"))? {
        [red, green, blue, ..] => Ok([red, green, blue]),
        [grey, ..] => Ok([grey; 3]),
        [] => bail!("line {line} of its library: `{keyword}` has no value"),
    }
}

/// The first number after `keyword`.
fn number(definition: &Definition, keyword: &str, default: f32) -> Result<f32> {
    Ok(color(definition, keyword, default)?[0])
}

/// The channel that the option `-imfchan` names, where `m` is for matte. Without it, a map is taken to be grey.
fn channel(arguments: &str) -> Channel {
    match arguments.split_whitespace().skip_while(|&word| word != "-imfchan").nth(1) {
        Some("g") => Channel::Green,
        Some("b") => Channel::Blue,
        Some("m") => Channel::Alpha,
        _ => Channel::Red,
    }
}

/// The file name after options such as `-s 2 2 1 -clamp on`.
fn without_options(mut arguments: &str) -> &str {
    const OPTION_WORDS: [&str; 8] = ["on", "off", "r", "g", "b", "m", "l", "z"];
    if !arguments.starts_with('-') {
        return arguments;
    }
    while let Some((word, rest)) = arguments.split_once(char::is_whitespace) {
        let belongs_to_option = word.starts_with('-') || word.parse::<f32>().is_ok() || OPTION_WORDS.contains(&word);
        if !belongs_to_option {
            break;
        }
        arguments = rest.trim_start();
    }
    arguments
}
