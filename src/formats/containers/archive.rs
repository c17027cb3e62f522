//! Archives, and the compressed files in and round them.

use std::borrow::Cow;
use std::io::{self, Cursor, Read, Write};

use zip::{CompressionMethod, ZipArchive};

use super::compression::{Compression, inflate};
use crate::formats::Format;
use crate::formats::error::{FormatError, Result};
use crate::formats::lexical::vocabulary::among;
use crate::formats::limits::check_bytes;
use crate::text::grouped;

/// Archives inside archives.
const MAX_LAYERS: usize = 4;
const MAX_MEMBERS: usize = 10_000;

/// A file that is not packed.
pub struct Member<'a> {
    pub name: String,
    pub bytes: Cow<'a, [u8]>,
    /// The kind of workbook, if it is one. Of OpenDocument, `bytes` are only the content.
    pub workbook: Option<Format>,
}

/// Opens files, and keeps count of all that they unpack to.
#[derive(Default)]
pub struct Unpacker<'a> {
    pub members: Vec<Member<'a>>,
    spent: u64,
}

impl<'a> Unpacker<'a> {
    pub fn add(&mut self, name: &str, bytes: &'a [u8]) -> Result<()> {
        check_bytes(bytes.len() as u64).and_then(|()| self.open(name, Cow::Borrowed(bytes), 0))
    }

    fn open(&mut self, name: &str, bytes: Cow<'a, [u8]>, layer: usize) -> Result<()> {
        if layer > MAX_LAYERS {
            return Err(FormatError::new(format!(
                "archives are nested too deeply: the limit is {MAX_LAYERS}"
            )));
        }
        if self.members.len() >= MAX_MEMBERS {
            return Err(too_many_members());
        }
        if let Some(compression) = Compression::of(&bytes) {
            let inner = inflate(|| compression.reader(&bytes), self.spent)?
                .map_err(|error| damaged(compression.name(), error))?;
            self.spent += inner.len() as u64;
            let stem = name.rsplit_once('.').filter(|(_, extension)| {
                among(&extension.to_ascii_lowercase(), "gz bz2 xz zst zstd")
            });
            self.open(
                stem.map_or(name, |(stem, _)| stem),
                Cow::Owned(inner),
                layer + 1,
            )
        } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            self.open_zip(name, bytes, layer)
        } else if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
            self.open_tar(&bytes, layer)
        } else {
            let workbook = bytes
                .starts_with(b"\xd0\xcf\x11\xe0")
                .then_some(Format::XLS);
            self.members.push(Member {
                name: name.to_owned(),
                bytes,
                workbook,
            });
            Ok(())
        }
    }

    fn open_zip(&mut self, name: &str, bytes: Cow<'a, [u8]>, layer: usize) -> Result<()> {
        let mut archive =
            ZipArchive::new(Cursor::new(&*bytes)).map_err(|error| damaged("zip", error))?;
        if archive.len() > MAX_MEMBERS {
            return Err(too_many_members());
        }
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let entry = archive
                .by_index_raw(index)
                .map_err(|error| damaged("zip", error))?;
            self.spent = self.spent.saturating_add(entry.size());
            check_bytes(self.spent)?;
            if entry.encrypted() {
                return Err(FormatError::new(
                    "the archive has a password; unpack it first",
                ));
            }
            entries.push((
                String::from_utf8_lossy(entry.name_raw()).into_owned(),
                entry.size(),
                entry.compression(),
            ));
        }
        let has = |wanted: &str| {
            entries
                .iter()
                .any(|(name, ..)| name.replace('\\', "/").eq_ignore_ascii_case(wanted))
        };
        if has("xl/workbook.bin") {
            return Err(FormatError::new(
                "this is a binary Excel workbook, which is not read; save it as xlsx or CSV",
            ));
        }
        let is_excel = has("xl/workbook.xml");
        let is_open_document = has("mimetype") && has("content.xml");
        for (index, (inner, size, method)) in entries.iter().enumerate() {
            if if is_open_document {
                inner != "content.xml"
            } else {
                !is_excel && is_clutter(inner)
            } {
                continue;
            }
            let mut content = Vec::new();
            let sink: &mut dyn Write = if is_excel {
                &mut io::sink()
            } else {
                &mut content
            };
            // The declared size is held to, since the limit was checked against it.
            if copy_member(&mut archive, index, *method, size + 1, sink)
                .map_err(|error| damaged("zip", error))?
                > *size
            {
                return Err(damaged("zip", "a member is larger than it declares"));
            }
            if is_open_document {
                self.members.push(Member {
                    name: name.to_owned(),
                    bytes: content.into(),
                    workbook: Some(Format::ODS),
                });
            } else if !is_excel {
                self.open(inner, Cow::Owned(content), layer + 1)?;
            }
        }
        drop(archive);
        if is_excel {
            self.members.push(Member {
                name: name.to_owned(),
                bytes,
                workbook: Some(Format::XLSX),
            });
        }
        Ok(())
    }

    fn open_tar(&mut self, mut rest: &[u8], layer: usize) -> Result<()> {
        // What a pax or GNU header says of the member after it.
        let mut long_name = None;
        let mut long_size = None;
        while let Some((header, body)) = rest
            .split_at_checked(512)
            .filter(|(header, _)| header.iter().any(|&byte| byte != 0))
        {
            let header = tar::Header::from_byte_slice(header);
            let size = long_size
                .take()
                .or_else(|| usize::try_from(header.entry_size().ok()?).ok());
            let content = size
                .and_then(|size| body.get(..size))
                .ok_or_else(|| damaged("tar", "it is cut short"))?;
            let kind = header.entry_type();
            if kind.is_gnu_longname() {
                long_name = content.split(|&byte| byte == 0).next();
            } else if kind.is_pax_local_extensions() {
                for record in tar::PaxExtensions::new(content).flatten() {
                    match record.key_bytes() {
                        b"path" => long_name = Some(record.value_bytes()),
                        b"size" => {
                            long_size = record.value().ok().and_then(|size| size.parse().ok())
                        }
                        _ => {}
                    }
                }
            } else if !kind.is_gnu_longlink() {
                let name = String::from_utf8_lossy(
                    &long_name
                        .take()
                        .map_or_else(|| header.path_bytes(), Cow::Borrowed),
                )
                .into_owned();
                if kind.is_file() && !is_clutter(&name) {
                    self.open(&name, Cow::Owned(content.to_vec()), layer + 1)?;
                }
            }
            rest = body
                .get(content.len().next_multiple_of(512)..)
                .unwrap_or_default();
        }
        Ok(())
    }
}

/// Unpacks at most `most` bytes of a zip's member into `sink`, and tells how many there were.
fn copy_member(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    index: usize,
    method: CompressionMethod,
    most: u64,
    sink: &mut dyn Write,
) -> io::Result<u64> {
    let compression = match method {
        CompressionMethod::BZIP2 => Compression::Bzip2,
        CompressionMethod::XZ => Compression::Xz,
        CompressionMethod::ZSTD => Compression::Zstandard,
        _ => return io::copy(&mut archive.by_index(index)?.take(most), sink),
    };
    let mut packed = Vec::new();
    archive.by_index_raw(index)?.read_to_end(&mut packed)?;
    io::copy(&mut compression.reader(&packed).take(most), sink)
}

/// Folders, and what operating systems leave in archives.
fn is_clutter(path: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    name.is_empty()
        || name.starts_with('.')
        || path.starts_with("__MACOSX")
        || name.eq_ignore_ascii_case("thumbs.db")
}

fn too_many_members() -> FormatError {
    FormatError::new(format!(
        "the archive has too many files: the limit is {}",
        grouped(MAX_MEMBERS)
    ))
}

fn damaged(kind: &str, reason: impl std::fmt::Display) -> FormatError {
    FormatError::new(format!("the {kind} file cannot be unpacked: {reason}"))
}
