//! Heights in an OpenEXR picture: a lone channel of any name, or a grey in R, G and B.

use std::fs::File;
use std::io::{BufReader, Seek};

use anyhow::{Context, Result, ensure};
use exr::prelude::{AttributeValue, MetaData, ReadChannels, ReadLayers};

use super::{Elevation, Samples, Scale, export, room_for};

pub(super) fn read(mut file: File) -> Result<Samples> {
    let metadata = MetaData::read_from_buffered(BufReader::new(&file), false).context("its EXR header is damaged")?;
    let size = metadata.headers.first().context("it has no layers")?.layer_size;
    let mut heights = room_for([size.x() as u64, size.y() as u64])?;
    file.rewind()?;

    let reader = exr::prelude::read().no_deep_data().largest_resolution_level().all_channels().first_valid_layer();
    let image =
        reader.all_attributes().pedantic().from_unbuffered(file).context("its pixels are damaged or cut short")?;
    let channels: Vec<_> = image.layer_data.channel_data.list.iter().filter(|channel| !channel.name.eq("A")).collect();
    heights.extend(channels.first().context("it has nothing but alpha")?.sample_data.values_as_f32());
    for other in &channels[1..] {
        let same = |(a, b): (f32, &f32)| a == 0.0 || a == *b || a.is_nan();
        // A height in one channel with zeros in the others is as clear as a grey.
        if heights.iter().all(|&height| height == 0.0) {
            heights.iter_mut().zip(other.sample_data.values_as_f32()).for_each(|(height, value)| *height = value);
        }
        ensure!(
            other.sample_data.values_as_f32().zip(&heights).all(same),
            "it is a colour picture; keep the heights in one channel"
        );
    }

    let within_unit = heights.iter().all(|height| !(*height < 0.0 || *height > 1.0));
    let entry = |key: &str| match image.layer_data.attributes.other.get(key.as_bytes())? {
        AttributeValue::Text(text) => export::parse_entry(&text.to_string()),
        _ => None,
    };
    let scale = if within_unit && entry(export::HEIGHT_RANGE).is_none() { Scale::Unitless } else { Scale::Metres };
    Ok(Samples { grid: Elevation::new([size.x() as u32, size.y() as u32], heights, entry(export::CELL_SIZE))?, scale })
}
