//! Unpacks archives and compressed files, which may be nested in one another.

use std::borrow::Cow;
use std::io::{self, Cursor, Read, Write};

use zip::{CompressionMethod, ZipArchive};

use super::compression::{Compression, inflate};
use crate::formats::error::{FormatError, Result};
use crate::formats::format::Format;
use crate::formats::lexical::vocabulary::is_in_list;
use crate::formats::limits::check_bytes;
use crate::text::grouped;

/// The deepest nesting of archives and compressed files.
const MAX_LAYERS: usize = 4;
const MAX_MEMBERS: usize = 10_000;
const TAR_BLOCK_BYTES: usize = 512;

/// A file that needs no further unpacking.
pub struct Member<'a> {
    pub name: String,
    pub bytes: Cow<'a, [u8]>,
    /// The kind of workbook, if it is one. For OpenDocument, `bytes` holds only `content.xml`.
    pub workbook: Option<Format>,
}

/// What a zip's directory says about one member.
struct ZipEntry {
    name: String,
    /// The declared size when unpacked, in bytes.
    size: u64,
    method: CompressionMethod,
}

/// Unpacks files, and holds their total unpacked size to the limit.
#[derive(Default)]
pub struct Unpacker<'a> {
    pub members: Vec<Member<'a>>,
    unpacked_bytes: u64,
}

impl<'a> Unpacker<'a> {
    pub fn add(&mut self, name: &str, bytes: &'a [u8]) -> Result<()> {
        check_bytes(bytes.len() as u64)?;
        self.open(name, Cow::Borrowed(bytes), 0)
    }

    /// Recognises a container by its magic bytes and unpacks it, or else keeps the file as a
    /// member. `layer` counts the containers around it.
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
            let inner = inflate(|| compression.reader(&bytes), self.unpacked_bytes)?
                .map_err(|error| damaged(compression.name(), error))?;
            self.unpacked_bytes += inner.len() as u64;
            // `x.csv.gz` holds `x.csv`, whose extension is a hint at the format.
            let inner_name = match name.rsplit_once('.') {
                Some((stem, extension))
                    if is_in_list(&extension.to_ascii_lowercase(), "gz bz2 xz zst zstd") =>
                {
                    stem
                }
                _ => name,
            };
            self.open(inner_name, Cow::Owned(inner), layer + 1)
        } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            self.open_zip(name, bytes, layer)
        } else if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
            self.open_tar(&bytes, layer)
        } else {
            // Excel's old workbooks are OLE compound files.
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

    /// Opens a zip archive. Excel and OpenDocument workbooks are zips too, and become one member
    /// each.
    fn open_zip(&mut self, name: &str, bytes: Cow<'a, [u8]>, layer: usize) -> Result<()> {
        let mut archive =
            ZipArchive::new(Cursor::new(&*bytes)).map_err(|error| damaged("zip", error))?;
        let entries = self.list_zip(&mut archive)?;
        let has = |wanted: &str| {
            entries
                .iter()
                .any(|entry| entry.name.replace('\\', "/").eq_ignore_ascii_case(wanted))
        };
        if has("xl/workbook.bin") {
            return Err(FormatError::new(
                "this is a binary Excel workbook, which is not read; save it as xlsx or CSV",
            ));
        }
        let is_excel = has("xl/workbook.xml");
        let is_open_document = has("mimetype") && has("content.xml");
        for (index, entry) in entries.iter().enumerate() {
            let mut content = Vec::new();
            if is_open_document {
                if entry.name == "content.xml" {
                    unpack_zip_entry(&mut archive, index, entry, &mut content)?;
                    self.members.push(Member {
                        name: name.to_owned(),
                        bytes: content.into(),
                        workbook: Some(Format::ODS),
                    });
                }
            } else if is_excel {
                // calamine unpacks the workbook later. Here we only check the declared sizes.
                unpack_zip_entry(&mut archive, index, entry, &mut io::sink())?;
            } else if !is_ignored_member(&entry.name) {
                unpack_zip_entry(&mut archive, index, entry, &mut content)?;
                self.open(&entry.name, Cow::Owned(content), layer + 1)?;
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

    /// Reads a zip's directory, and counts the declared sizes against the limit before anything is
    /// unpacked.
    fn list_zip(&mut self, archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<Vec<ZipEntry>> {
        if archive.len() > MAX_MEMBERS {
            return Err(too_many_members());
        }
        let mut entries = Vec::new();
        for index in 0..archive.len() {
            let entry = archive
                .by_index_raw(index)
                .map_err(|error| damaged("zip", error))?;
            self.unpacked_bytes = self.unpacked_bytes.saturating_add(entry.size());
            check_bytes(self.unpacked_bytes)?;
            if entry.encrypted() {
                return Err(FormatError::new(
                    "the archive has a password; unpack it first",
                ));
            }
            entries.push(ZipEntry {
                name: String::from_utf8_lossy(entry.name_raw()).into_owned(),
                size: entry.size(),
                method: entry.compression(),
            });
        }
        Ok(entries)
    }

    /// Walks a tar file: a header block, then the content padded to whole blocks, and so on up to a
    /// block of zeros.
    fn open_tar(&mut self, mut rest: &[u8], layer: usize) -> Result<()> {
        // A pax or GNU header can give the name and size of the member that follows it.
        let mut long_name = None;
        let mut long_size = None;
        while let Some((header, body)) = rest
            .split_at_checked(TAR_BLOCK_BYTES)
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
                let name_bytes = long_name
                    .take()
                    .map_or_else(|| header.path_bytes(), Cow::Borrowed);
                let name = String::from_utf8_lossy(&name_bytes);
                if kind.is_file() && !is_ignored_member(&name) {
                    self.open(&name, Cow::Owned(content.to_vec()), layer + 1)?;
                }
            }
            rest = body
                .get(content.len().next_multiple_of(TAR_BLOCK_BYTES)..)
                .unwrap_or_default();
        }
        Ok(())
    }
}

/// Unpacks a zip's member into `sink`. It is held to its declared size, since the limit was checked
/// against that.
fn unpack_zip_entry(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    index: usize,
    entry: &ZipEntry,
    sink: &mut dyn Write,
) -> Result<()> {
    let size = copy_member(archive, index, entry.method, entry.size + 1, sink)
        .map_err(|error| damaged("zip", error))?;
    if size > entry.size {
        return Err(damaged("zip", "a member is larger than it declares"));
    }
    Ok(())
}

/// Unpacks at most `max_bytes` of a zip's member into `sink`, and returns how many there were.
fn copy_member(
    archive: &mut ZipArchive<Cursor<&[u8]>>,
    index: usize,
    method: CompressionMethod,
    max_bytes: u64,
    sink: &mut dyn Write,
) -> io::Result<u64> {
    // The zip crate is built with deflate only. The other methods use the decoders that we have for
    // whole files.
    let compression = match method {
        CompressionMethod::BZIP2 => Compression::Bzip2,
        CompressionMethod::XZ => Compression::Xz,
        CompressionMethod::ZSTD => Compression::Zstandard,
        _ => return io::copy(&mut archive.by_index(index)?.take(max_bytes), sink),
    };
    let mut packed = Vec::new();
    archive.by_index_raw(index)?.read_to_end(&mut packed)?;
    io::copy(&mut compression.reader(&packed).take(max_bytes), sink)
}

/// Whether a member is a folder, or a file that an operating system left in the archive.
fn is_ignored_member(path: &str) -> bool {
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
