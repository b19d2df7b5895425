//! Turns one row of a TIFF's unpacked bytes into numbers: bit depths, byte orders and predictors.

use anyhow::{Result, bail, ensure};
use exr::prelude::f16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum SampleFormat {
    Unsigned,
    Signed,
    Float,
}

impl SampleFormat {
    pub fn new(code: u32) -> Result<Self> {
        Ok(match code {
            // 4 is "undefined", which the specification says to read as unsigned.
            1 | 4 => Self::Unsigned,
            2 => Self::Signed,
            3 => Self::Float,
            _ => bail!("its samples are complex numbers, which are not heights"),
        })
    }
}

/// Samples compress better as differences from their left neighbours.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Predictor {
    None,
    /// Differences of whole samples (TIFF 6.0, section 14).
    Horizontal,
    /// The row is sorted into the highest bytes of all samples, then the next highest, and so on. Differences are
    /// then taken byte by byte (Adobe's TIFF Technical Note 3).
    FloatingPoint,
}

impl Predictor {
    pub fn new(code: u32, sample_type: SampleType) -> Result<Self> {
        Ok(match code {
            1 => Self::None,
            2 => Self::Horizontal,
            3 if sample_type.format == SampleFormat::Float => Self::FloatingPoint,
            _ => bail!("its predictor, number {code}, is not supported for its samples"),
        })
    }
}

#[derive(Clone, Copy)]
pub(super) struct SampleType {
    pub format: SampleFormat,
    pub bits: u32,
    is_big_endian: bool,
}

impl SampleType {
    pub fn new(format: SampleFormat, bits: u32, is_big_endian: bool) -> Result<Self> {
        let is_supported = match format {
            SampleFormat::Float => matches!(bits, 16 | 24 | 32 | 64),
            SampleFormat::Unsigned | SampleFormat::Signed => matches!(bits, 1..=32 | 64),
        };
        ensure!(is_supported, "samples of its type with {bits} bits are not supported");
        Ok(Self { format, bits, is_big_endian })
    }

    /// The bytes in a row of `count` samples. Each row starts on a new byte.
    pub fn bytes_for(self, count: usize) -> usize {
        (count * self.bits as usize).div_ceil(8)
    }

    /// The largest unsigned sample.
    pub fn all_ones(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    /// The sample that `value` becomes when it is stored. A tag's decimal digits rarely give a float exactly.
    pub fn rounded(self, value: f64) -> f64 {
        match (self.format, self.bits) {
            (SampleFormat::Float, 16) => f16::from_f64(value).to_f64(),
            (SampleFormat::Float, 32) => f64::from(value as f32),
            _ => value,
        }
    }

    /// Fills `words` with the bits of each sample in the row `bytes`, which has `bands` samples to a pixel.
    pub fn unpack(self, bytes: &mut [u8], predictor: Predictor, bands: usize, words: &mut [u64]) {
        if predictor == Predictor::FloatingPoint {
            for index in bands..bytes.len() {
                bytes[index] = bytes[index].wrapping_add(bytes[index - bands]);
            }
            words.fill(0);
            for plane in bytes.chunks_exact(words.len()) {
                for (word, &byte) in words.iter_mut().zip(plane) {
                    *word = *word << 8 | u64::from(byte);
                }
            }
            return;
        }
        match (self.bits, self.format) {
            (8, _) => self.unpack_bytes::<1>(bytes, words),
            (16, _) => self.unpack_bytes::<2>(bytes, words),
            (24, SampleFormat::Float) => self.unpack_bytes::<3>(bytes, words),
            // GDAL writes these integers in the opposite order to that of the file.
            (24, _) => Self { is_big_endian: !self.is_big_endian, ..self }.unpack_bytes::<3>(bytes, words),
            (32, _) => self.unpack_bytes::<4>(bytes, words),
            (64, _) => self.unpack_bytes::<8>(bytes, words),
            _ => self.unpack_bits(bytes, words),
        }
        if predictor == Predictor::Horizontal {
            for index in bands..words.len() {
                words[index] = words[index].wrapping_add(words[index - bands]) & self.all_ones();
            }
        }
    }

    /// For samples of `BYTES` whole bytes, in the file's byte order.
    fn unpack_bytes<const BYTES: usize>(self, bytes: &[u8], words: &mut [u64]) {
        for (word, sample) in words.iter_mut().zip(bytes.as_chunks::<BYTES>().0) {
            let mut padded = [0; 8];
            padded[..BYTES].copy_from_slice(sample);
            *word = if self.is_big_endian {
                u64::from_be_bytes(padded) >> (64 - 8 * BYTES)
            } else {
                u64::from_le_bytes(padded)
            };
        }
    }

    /// Samples of any other depth are packed with the highest bit first, in either byte order.
    fn unpack_bits(self, bytes: &[u8], words: &mut [u64]) {
        let mut bytes = bytes.iter();
        let mut buffer = 0;
        let mut buffered_bits = 0;
        for word in words {
            while buffered_bits < self.bits {
                buffer = buffer << 8 | u64::from(bytes.next().copied().unwrap_or(0));
                buffered_bits += 8;
            }
            buffered_bits -= self.bits;
            *word = buffer >> buffered_bits & self.all_ones();
        }
    }

    /// The sample behind a number from LERC. In a big-endian file, the bytes were swapped before they were compressed.
    pub fn value_in_lerc(self, number: f64) -> f64 {
        if !self.is_big_endian {
            return number;
        }
        let word = match (self.format, self.bits) {
            (SampleFormat::Float, 32) => (number as f32).to_bits().into(),
            (SampleFormat::Float, _) => number.to_bits(),
            _ => number as i64 as u64,
        };
        self.value(word.swap_bytes() >> (64 - self.bits))
    }

    /// The number that the bits of a sample stand for.
    pub fn value(self, word: u64) -> f64 {
        match (self.format, self.bits) {
            (SampleFormat::Unsigned, _) => word as f64,
            // Shifting up and back down copies the sign bit into the unused bits.
            (SampleFormat::Signed, bits) => ((word << (64 - bits)) as i64 >> (64 - bits)) as f64,
            (SampleFormat::Float, 16) => f16::from_bits(word as u16).to_f64(),
            (SampleFormat::Float, 24) => float_24(word),
            (SampleFormat::Float, 32) => f32::from_bits(word as u32).into(),
            (SampleFormat::Float, _) => f64::from_bits(word),
        }
    }
}

/// A float with a sign, 7 bits of exponent with a bias of 63, and 16 bits of fraction (Technical Note 3).
fn float_24(word: u64) -> f64 {
    let sign = if word >> 23 == 0 { 1.0 } else { -1.0 };
    let fraction = (word & 0xffff) as f64 / 65536.0;
    match (word >> 16 & 0x7f) as i32 {
        0 => sign * fraction * 2f64.powi(-62),
        0x7f => f64::NAN,
        exponent => sign * (1.0 + fraction) * 2f64.powi(exponent - 63),
    }
}
