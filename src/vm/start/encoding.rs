//! The platform's encoding, in which JNI takes options and `java` writes.

use std::ffi::{OsStr, OsString};

/// Text as the JVM will read it, if the encoding has all of its characters.
pub(super) fn encode_text(text: &OsStr) -> Option<Vec<u8>> {
    #[cfg(target_os = "linux")]
    if let Some(text) = text.to_str().filter(|text| !text.is_ascii())
        && let Some(locale) = super::locale::Locale::of_environment()
    {
        return locale.encode(text);
    }
    encode_path(text)
}

/// The name by which the JVM will find the same file. On Unix that is the same bytes, whatever text
/// Java takes them for.
#[cfg(not(windows))]
pub(super) fn encode_path(path: &OsStr) -> Option<Vec<u8>> {
    Some(path.as_encoded_bytes().to_vec())
}

#[cfg(not(windows))]
pub(super) fn decode(bytes: Vec<u8>) -> OsString {
    std::os::unix::ffi::OsStringExt::from_vec(bytes)
}

#[cfg(windows)]
#[link(name = "kernel32")]
unsafe extern "system" {
    fn WideCharToMultiByte(
        page: u32,
        flags: u32,
        wide: *const u16,
        wide_length: i32,
        bytes: *mut u8,
        capacity: i32,
        default: *const u8,
        used_default: *mut i32,
    ) -> i32;
    fn MultiByteToWideChar(
        page: u32,
        flags: u32,
        bytes: *const u8,
        length: i32,
        wide: *mut u16,
        capacity: i32,
    ) -> i32;
}

#[cfg(windows)]
const ANSI_CODE_PAGE: u32 = 0;

#[cfg(windows)]
pub(super) fn encode_path(path: &OsStr) -> Option<Vec<u8>> {
    use std::os::windows::ffi::OsStrExt;
    use std::ptr::{null, null_mut};
    let wide: Vec<u16> = path.encode_wide().collect();
    let mut bytes = vec![0; wide.len() * 4];
    let (length, capacity) = (wide.len().try_into().ok()?, bytes.len().try_into().ok()?);
    // SAFETY: both pointers come with their lengths, and the last two may be null.
    let written = unsafe {
        let (from, to) = (wide.as_ptr(), bytes.as_mut_ptr());
        WideCharToMultiByte(ANSI_CODE_PAGE, 0, from, length, to, capacity, null(), null_mut())
    };
    bytes.truncate(written as usize);
    // Windows puts a `?`, or a character that looks alike, for one that the code page lacks.
    (from_code_page(&bytes) == path).then_some(bytes)
}

/// Bytes that are UTF-8 are taken for that, since most editors write it.
#[cfg(windows)]
pub(super) fn decode(bytes: Vec<u8>) -> OsString {
    String::from_utf8(bytes).map_or_else(|error| from_code_page(error.as_bytes()), OsString::from)
}

#[cfg(windows)]
fn from_code_page(bytes: &[u8]) -> OsString {
    let (mut wide, length) = (vec![0; bytes.len()], bytes.len().try_into().unwrap_or(0));
    // SAFETY: both pointers come with their lengths.
    let written = unsafe {
        MultiByteToWideChar(ANSI_CODE_PAGE, 0, bytes.as_ptr(), length, wide.as_mut_ptr(), length)
    };
    std::os::windows::ffi::OsStringExt::from_wide(&wide[..written as usize])
}
