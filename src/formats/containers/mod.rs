//! The wrappers around a graph's text or table: archives, workbooks and character encodings.

pub mod archive;
pub mod compression;
pub mod encoding;
pub mod workbook;
