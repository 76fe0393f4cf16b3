//! Strings, which JNI speaks as UTF-16 or as modified UTF-8.

use std::mem::MaybeUninit;

use crate::error::{Result, error};
use crate::vm::values::array::java_length;
use crate::vm::{Env, Local, Reference, Runtime};

/// Strings shorter than this cross through a buffer on the stack.
const SHORT: usize = 256;

/// Outside Latin-1, HotSpot stores two bytes a unit in one array, and does not check that they fit.
const MAX_UNITS: usize = i32::MAX as usize / 2;

/// The contents of a Java string.
#[derive(Debug)]
pub enum Text {
    Unicode(String),
    /// UTF-16 with a lone surrogate, which a Rust string cannot hold.
    Broken(Vec<u16>),
}

impl Text {
    #[inline]
    pub fn from_utf16(units: &[u16]) -> Self {
        if units.iter().fold(0, |all, unit| all | unit) < 0x80 {
            // SAFETY: every byte is ASCII.
            return Self::Unicode(unsafe {
                String::from_utf8_unchecked(units.iter().map(|&unit| unit as u8).collect())
            });
        }
        Self::decode(units)
    }

    /// `String::from_utf16` would guess the length too low, and then copy the text to grow it.
    fn decode(units: &[u16]) -> Self {
        let most_bytes = |&unit: &u16| 1 + usize::from(unit >= 0x80) + usize::from(unit >= 0x800);
        let mut text = String::with_capacity(units.iter().map(most_bytes).sum());
        for character in char::decode_utf16(units.iter().copied()) {
            let Ok(character) = character else { return Self::Broken(units.to_vec()) };
            text.push(character);
        }
        Self::Unicode(text)
    }

    #[inline]
    pub fn exact(self) -> Result<String> {
        match self {
            Self::Unicode(text) => Ok(text),
            Self::Broken(units) => Err(lone_surrogate(&units)),
        }
    }

    pub fn lossy(self) -> String {
        match self {
            Self::Unicode(text) => text,
            Self::Broken(units) => String::from_utf16_lossy(&units),
        }
    }

    pub fn into_utf16(self) -> Vec<u16> {
        match self {
            Self::Unicode(text) => text.encode_utf16().collect(),
            Self::Broken(units) => units,
        }
    }
}

#[cold]
fn lone_surrogate(units: &[u16]) -> crate::error::Error {
    let index: usize =
        char::decode_utf16(units.iter().copied()).map_while(Result::ok).map(char::len_utf16).sum();
    error!(
        Conversion,
        "the java.lang.String has a lone surrogate (U+{:04X}) at index {index}, which a Rust String cannot hold; \
         read it as jcall::Lossy or jcall::Utf16",
        units.get(index).copied().unwrap_or_default()
    )
}

fn utf16_length(length: usize, of_what: &str) -> Result<i32> {
    if length > MAX_UNITS {
        return Err(error!(
            Limit,
            "a string of {length} {of_what} is over Java's limit of {MAX_UNITS} UTF-16 units"
        ));
    }
    Ok(length as i32)
}

/// Refuses a text that Java cannot hold, before any copy. The quickest counts come first.
#[cold]
fn check_long_text(text: &str) -> Result<i32> {
    let characters = text.chars().count();
    if characters == text.len() && !text.contains('\0') {
        return java_length(characters);
    }
    utf16_length(characters, "characters")?;
    // A character that takes four bytes takes two units.
    utf16_length(characters + text.bytes().filter(|&byte| byte >= 0xF0).count(), "UTF-16 units")
}

impl Env {
    #[inline]
    pub fn new_string(&self, text: &str) -> Result<Local<'_>> {
        let class = Runtime::ready()?.string.clone();
        // SAFETY: the object is a `String`.
        Ok(unsafe { self.raw_string(text)?.of_class(Some(class)) })
    }

    /// A string that does not know its class yet, as needed before the classes have records.
    pub(in crate::vm) fn raw_string(&self, text: &str) -> Result<Local<'_>> {
        // A text has no more units than bytes.
        if text.len() > MAX_UNITS {
            check_long_text(text)?;
        }
        // For ASCII without NUL, modified UTF-8 is the same bytes.
        let is_plain = text.bytes().fold(true, |plain, byte| plain & matches!(byte, 1..0x80));
        if !is_plain {
            return self.encoded_string(text);
        }
        let mut short = [MaybeUninit::<u8>::uninit(); SHORT];
        let mut long;
        let buffer = if text.len() < SHORT {
            &mut short[..]
        } else {
            long = Box::new_uninit_slice(text.len() + 1);
            &mut long[..]
        };
        buffer[text.len()].write(0);
        // SAFETY: the buffer has room for the text, and then holds it as terminated modified UTF-8.
        unsafe {
            buffer.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(text.as_ptr(), text.len());
            Local::expect(self, jni!(self, NewStringUTF, buffer.as_ptr().cast()))
        }
    }

    fn encoded_string(&self, text: &str) -> Result<Local<'_>> {
        if text.len() > SHORT {
            let mut units = Vec::with_capacity(text.len());
            units.extend(text.encode_utf16());
            return self.raw_string_from_utf16(&units);
        }
        let mut units = [0; SHORT];
        let mut count = 0;
        for unit in text.encode_utf16() {
            (units[count], count) = (unit, count + 1);
        }
        self.raw_string_from_utf16(&units[..count])
    }

    /// Makes a string of any units, lone surrogates included.
    pub fn raw_string_from_utf16(&self, units: &[u16]) -> Result<Local<'_>> {
        let length = utf16_length(units.len(), "UTF-16 units")?;
        // SAFETY: the pointer and length describe `units`.
        unsafe { Local::expect(self, jni!(self, NewString, units.as_ptr(), length)) }
    }

    /// The contents of `object`, or `None` if it is not a `String`.
    #[inline]
    pub fn read_string(&self, object: &Reference) -> Result<Option<Text>> {
        let is_string = object.is_instance_of(self, &Runtime::ready()?.string);
        // SAFETY: the object was just checked.
        Ok(is_string.then(|| unsafe { self.read_raw_string(object) }))
    }

    /// # Safety
    ///
    /// `string` is a `String`.
    pub(in crate::vm) unsafe fn read_raw_string(&self, string: &Reference) -> Text {
        // SAFETY: the caller's promise.
        let length = unsafe { jni!(self, GetStringLength, string.raw()) };
        let mut short = [MaybeUninit::<u16>::uninit(); SHORT];
        let mut long;
        let buffer = if (length as usize) < SHORT {
            &mut short[..]
        } else {
            long = Box::new_uninit_slice(length as usize);
            &mut long[..]
        };
        // SAFETY: the region is the whole string, so the call cannot throw, and it fills that
        // many units of a buffer that has room for them.
        Text::from_utf16(unsafe {
            jni!(self, GetStringRegion, string.raw(), 0, length, buffer.as_mut_ptr().cast());
            std::slice::from_raw_parts(buffer.as_ptr().cast(), length as usize)
        })
    }
}

/// `text` as terminated modified UTF-8 (JVMS 4.4.7), the form of names in JNI.
pub(in crate::vm) fn modified_utf8(text: &str) -> Vec<u8> {
    jni::strings::JNIString::new(text).as_cstr().to_bytes_with_nul().to_vec()
}
