//! Heights in an OpenEXR picture: a lone channel of any name, or a grey in R, G and B.

use std::fs::File;
use std::io::{BufReader, Seek};

use anyhow::{Context, Result, ensure};
use exr::prelude::{AnyChannel, AttributeValue, FlatSamples, MetaData, ReadChannels, ReadLayers};

use super::{Elevation, Place, Samples, Scale, export, room_for};

pub(super) fn read(mut file: File) -> Result<Samples> {
    let metadata = MetaData::read_from_buffered(BufReader::new(&file), false).context("its EXR header is damaged")?;
    let size = metadata.headers.first().context("it has no layers")?.layer_size;
    let mut heights = room_for([size.x() as u64, size.y() as u64])?;
    file.rewind()?;

    let reader = exr::prelude::read().no_deep_data().largest_resolution_level().all_channels().first_valid_layer();
    let image =
        reader.all_attributes().pedantic().from_unbuffered(file).context("its pixels are damaged or cut short")?;
    append_heights(&mut heights, &image.layer_data.channel_data.list)?;
    remove_transparent(&mut heights, &image.layer_data.channel_data.list);

    let entry = |key: &str| match image.layer_data.attributes.other.get(key.as_bytes())? {
        AttributeValue::Text(text) => export::parse_entry(&text.to_string()),
        _ => None,
    };
    let says_metres = entry(export::HEIGHT_RANGE).is_some();
    let scale = if says_metres { Scale::Exact } else { Scale::UnknownFloat };
    Ok(Samples {
        grid: Elevation::new([size.x() as u32, size.y() as u32], heights, entry(export::CELL_SIZE))?,
        scale,
        place: Place::default(),
    })
}

/// Marks the heights as missing where alpha is 0. An alpha that is 0 everywhere was never filled in, and is ignored.
fn remove_transparent(heights: &mut [f32], channels: &[AnyChannel<FlatSamples>]) {
    let Some(alpha) = channels.iter().find(|channel| channel.name.eq("A")) else { return };
    if alpha.sample_data.values_as_f32().any(|alpha| alpha > 0.0) {
        for (height, alpha) in heights.iter_mut().zip(alpha.sample_data.values_as_f32()) {
            if alpha <= 0.0 {
                *height = f32::NAN;
            }
        }
    }
}

/// Fills the empty `heights` from the first channel that is not all zeros. Each later channel but alpha must repeat
/// them or be zero, since a height in one channel with zeros in the others is as clear as a grey.
fn append_heights(heights: &mut Vec<f32>, channels: &[AnyChannel<FlatSamples>]) -> Result<()> {
    let mut channels = channels.iter().filter(|channel| !channel.name.eq("A"));
    heights.extend(channels.next().context("it has nothing but alpha")?.sample_data.values_as_f32());
    for channel in channels {
        let values = channel.sample_data.values_as_f32();
        if heights.iter().all(|&height| height == 0.0) {
            heights.clear();
            heights.extend(values);
        } else {
            let agrees =
                values.zip(&*heights).all(|(value, &height)| value == 0.0 || value == height || value.is_nan());
            ensure!(agrees, "it is a colour picture; keep the heights in one channel");
        }
    }
    Ok(())
}
