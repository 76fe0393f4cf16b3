//! Checksums of files through Apache Commons IO, with calls by name and no bindings.

use std::io;
use std::path::Path;

use jcall::{File, java};

jcall::include_library!();

/// The CRC-32 of a file.
///
/// # Errors
///
/// If the file cannot be read, or if there is no Java.
pub fn crc32(file: &Path) -> io::Result<u32> {
    java!(org::apache::commons::io::FileUtils::checksumCRC32(File(file))).map_err(io::Error::other)
}
