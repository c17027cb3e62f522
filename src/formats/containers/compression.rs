//! Compressed streams: gzip, bzip2, xz and Zstandard.

use std::io::{self, Read};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use crate::formats::error::Result;
use crate::formats::limits::{MAX_BYTES, check_bytes};

/// How many bytes are unpacked into memory before the whole size is known.
const MAX_UNMEASURED_BYTES: u64 = 16 << 20;
/// The most memory that an xz stream may ask for, which is twice what the strongest preset needs.
const XZ_MEMORY_KB: u32 = 136 << 10;

#[derive(Clone, Copy)]
pub enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstandard,
}

impl Compression {
    /// The compression whose magic bytes start `bytes`.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
                Some(Self::Zstandard)
            }
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstandard => "Zstandard",
        }
    }

    /// A reader of what `bytes` unpack to.
    pub fn reader<'a>(self, bytes: &'a [u8]) -> Box<dyn Read + 'a> {
        let open: OpenStream<'a> = match self {
            Self::Gzip => |bytes| Ok(Box::new(GzDecoder::new(bytes))),
            Self::Bzip2 => |bytes| Ok(Box::new(BzDecoder::new(bytes))),
            Self::Zstandard => |bytes| open_zstandard(bytes),
            Self::Xz => return Box::new(XzReader::new_mem_limit(bytes, true, XZ_MEMORY_KB)),
        };
        Box::new(Concatenation {
            open,
            current: None,
            rest: bytes,
        })
    }
}

/// One of the streams that a file may hold end to end.
trait Stream<'a>: Read {
    /// Checks the stream once it has been read to its end, and returns the bytes after it.
    fn finish(&self) -> io::Result<&'a [u8]>;
}

type OpenStream<'a> = fn(&'a [u8]) -> io::Result<Box<dyn Stream<'a> + 'a>>;

impl<'a> Stream<'a> for GzDecoder<&'a [u8]> {
    fn finish(&self) -> io::Result<&'a [u8]> {
        Ok(self.get_ref())
    }
}

impl<'a> Stream<'a> for BzDecoder<&'a [u8]> {
    fn finish(&self) -> io::Result<&'a [u8]> {
        Ok(self.get_ref())
    }
}

impl<'a> Stream<'a> for StreamingDecoder<&'a [u8], FrameDecoder> {
    fn finish(&self) -> io::Result<&'a [u8]> {
        match self.decoder.get_checksum_from_data() {
            Some(stored) if Some(stored) != self.decoder.get_calculated_checksum() => {
                Err(io::Error::other("its checksum is wrong"))
            }
            _ => Ok(self.get_ref()),
        }
    }
}

/// A skippable frame of Zstandard, which has no content. It holds the bytes after the frame.
struct SkippedFrame<'a>(&'a [u8]);

impl Read for SkippedFrame<'_> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }
}

impl<'a> Stream<'a> for SkippedFrame<'a> {
    fn finish(&self) -> io::Result<&'a [u8]> {
        Ok(self.0)
    }
}

fn open_zstandard<'a>(bytes: &'a [u8]) -> io::Result<Box<dyn Stream<'a> + 'a>> {
    if let [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, ref rest @ ..] = *bytes {
        let after = rest
            .get(u32::from_le_bytes([a, b, c, d]) as usize..)
            .ok_or(io::ErrorKind::UnexpectedEof)?;
        return Ok(Box::new(SkippedFrame(after)));
    }
    Ok(Box::new(
        StreamingDecoder::new(bytes).map_err(|error| io::Error::other(error.to_string()))?,
    ))
}

/// Reads streams that stand end to end. They may be followed by the zeros with which tar fills its
/// last block.
struct Concatenation<'a> {
    open: OpenStream<'a>,
    current: Option<Box<dyn Stream<'a> + 'a>>,
    rest: &'a [u8],
}

impl Read for Concatenation<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some(stream) = &mut self.current {
                let count = stream.read(buffer)?;
                if count > 0 || buffer.is_empty() {
                    return Ok(count);
                }
                self.rest = stream.finish()?;
                self.current = None;
            }
            if self.rest.iter().all(|&byte| byte == 0) {
                return Ok(0);
            }
            self.current = Some((self.open)(self.rest)?);
        }
    }
}

/// Unpacks the stream that `open` gives. `used_bytes` of the size limit are taken already.
///
/// A large stream is read twice: once to measure it, so that it can be refused without taking
/// memory, and once to keep it. The outer error is the limit, and the inner one is a damaged
/// stream.
pub fn inflate<R: Read>(open: impl Fn() -> R, used_bytes: u64) -> Result<io::Result<Vec<u8>>> {
    let mut bytes = Vec::new();
    let mut stream = open();
    let mut measure = || {
        let kept = stream
            .by_ref()
            .take(MAX_UNMEASURED_BYTES)
            .read_to_end(&mut bytes)? as u64;
        Ok(kept + io::copy(&mut stream.by_ref().take(MAX_BYTES as u64), &mut io::sink())?)
    };
    let size: u64 = match measure() {
        Ok(size) => size,
        Err(error) => return Ok(Err(error)),
    };
    check_bytes(used_bytes + size)?;
    if size == bytes.len() as u64 {
        return Ok(Ok(bytes));
    }
    bytes = Vec::with_capacity(size as usize);
    Ok(open().read_to_end(&mut bytes).map(|_| bytes))
}
