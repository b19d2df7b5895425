//! The compressions of a TIFF's chunks, each as a stream of bytes, so that a chunk is never in memory whole.

use std::io::{self, BufRead, Read};

use anyhow::{Result, bail};
use lzma_rust2::filter::delta::DeltaReader;
use tiff::decoder::IfdDecoder;
use tiff::tags::Tag;

/// Holds LERC's version, and a code for the compression that is applied on top of it.
const LERC_PARAMETERS: Tag = Tag::Unknown(50674);
/// How far back ZSTD and LZMA may refer. The highest levels of both stay within this.
const MAX_WINDOW_BYTES: u32 = 1 << 27;

/// A compression of bytes, whatever they stand for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Codec {
    None,
    Lzw,
    Deflate,
    PackBits,
    Lzma,
    Zstd,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Compression {
    pub codec: Codec,
    /// Whether the codec yields LERC (Esri's limited-error raster compression), and not yet the samples.
    pub is_lerc: bool,
}

impl Compression {
    /// From the value of the `Compression` tag.
    pub fn new(code: u32, tags: &mut IfdDecoder) -> Result<Self> {
        const LERC: u32 = 34887;
        let codec = match code {
            1 => Codec::None,
            5 => Codec::Lzw,
            8 | 32946 => Codec::Deflate,
            32773 => Codec::PackBits,
            34925 => Codec::Lzma,
            34926 | 50000 => Codec::Zstd,
            LERC => match tags.get_tag_u32_vec(LERC_PARAMETERS).unwrap_or_default()[..] {
                [_, 1, ..] => Codec::Deflate,
                [_, 2, ..] => Codec::Zstd,
                _ => Codec::None,
            },
            _ => bail!(
                "its compression, {}, is not supported; save it with Deflate, LZW, ZSTD, LZMA, LERC or PackBits",
                unsupported_name(code)
            ),
        };
        Ok(Self { codec, is_lerc: code == LERC })
    }
}

fn unsupported_name(code: u32) -> String {
    match code {
        2..=4 => "CCITT fax".into(),
        6 | 7 => "JPEG".into(),
        34712 => "JPEG 2000".into(),
        50001 => "WebP".into(),
        50002 | 52546 => "JPEG XL".into(),
        _ => format!("number {code}"),
    }
}

impl Codec {
    /// The bytes that `source` unpacks to, of which at most `max_bytes` will be read.
    pub fn decoder<'a>(self, source: impl BufRead + 'a, max_bytes: u64) -> io::Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::None => Box::new(source),
            Self::Lzw => Box::new(Lzw::new(source)),
            Self::Deflate => Box::new(flate2::bufread::ZlibDecoder::new(source)),
            Self::PackBits => Box::new(PackBits { source, run: io::Cursor::default() }),
            Self::Lzma => xz_decoder(source, max_bytes)?,
            Self::Zstd => Box::new(
                ruzstd::decoding::StreamingDecoder::new_with_max_window_size(source, MAX_WINDOW_BYTES.into())
                    .map_err(|error| io::Error::other(error.to_string()))?,
            ),
        })
    }
}

/// An LZMA chunk is an `.xz` stream of one block, whose header lists its filters: perhaps a delta, and then LZMA2.
/// The header asks for a window of megabytes, and clearing that for each small strip would take longer than decoding.
fn xz_decoder<'a>(mut source: impl Read + 'a, max_bytes: u64) -> io::Result<Box<dyn Read + 'a>> {
    const STREAM_HEADER_BYTES: usize = 12;
    const DELTA: u8 = 0x03;
    const LZMA2: u8 = 0x21;
    const SMALLEST_WINDOW_BYTES: u64 = 4096;

    let mut head = [0; STREAM_HEADER_BYTES + 2];
    source.read_exact(&mut head)?;
    let [.., length_in_words, flags] = head;
    let mut block_header = vec![0; 4 * usize::from(length_in_words) + 2];
    source.read_exact(&mut block_header)?;
    // Each of the two highest flags announces a size, whose last byte is the first that is below 128.
    let size_count = (flags >> 6).count_ones() as usize;
    let filters = block_header.splitn(size_count + 1, |&byte| byte < 128).last().unwrap_or_default();

    let window = max_bytes.clamp(SMALLEST_WINDOW_BYTES, MAX_WINDOW_BYTES.into());
    let lzma = lzma_rust2::Lzma2Reader::new(source, window as u32, None);
    match *filters {
        [LZMA2, ..] => Ok(Box::new(lzma)),
        [DELTA, 1, distance, LZMA2, ..] => Ok(Box::new(DeltaReader::new(lzma, usize::from(distance) + 1))),
        _ => Err(io::Error::other("an LZMA header names an unknown filter")),
    }
}

struct Lzw<R> {
    source: R,
    decoder: weezl::decode::Decoder,
}

impl<R> Lzw<R> {
    fn new(source: R) -> Self {
        let configuration = weezl::decode::Configuration::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
        // Some programs leave out the code that ends the stream, so nothing beyond what is asked for is decoded.
        Self { source, decoder: configuration.with_yield_on_full_buffer(true).build() }
    }
}

impl<R: BufRead> Read for Lzw<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let step = self.decoder.decode_bytes(self.source.fill_buf()?, buffer);
            self.source.consume(step.consumed_in);
            let has_ended = matches!(step.status.map_err(io::Error::other)?, weezl::LzwStatus::Done);
            if step.consumed_out > 0 || step.consumed_in == 0 || has_ended {
                return Ok(step.consumed_out);
            }
        }
    }
}

/// Run-length coding (TIFF 6.0, section 9).
struct PackBits<R> {
    source: R,
    /// What is left of the current run.
    run: io::Cursor<Vec<u8>>,
}

impl<R: Read> PackBits<R> {
    fn next_byte(&mut self) -> io::Result<u8> {
        let mut byte = [0];
        self.source.read_exact(&mut byte)?;
        Ok(byte[0])
    }

    /// A signed byte n leads each run. Then come n + 1 bytes to copy, or for n < 0, one to repeat 1 − n times.
    fn next_run(&mut self) -> io::Result<Vec<u8>> {
        let header = self.next_byte()? as i8;
        let length = usize::from(header.unsigned_abs()) + 1;
        match header {
            i8::MIN => Ok(Vec::new()),
            -127..0 => Ok(vec![self.next_byte()?; length]),
            0.. => {
                let mut run = vec![0; length];
                self.source.read_exact(&mut run)?;
                Ok(run)
            }
        }
    }
}

impl<R: Read> Read for PackBits<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.run.fill_buf()?.is_empty() {
            self.run = io::Cursor::new(self.next_run()?);
        }
        self.run.read(buffer)
    }
}
