//! Reads the batches that `java/jcall/xml/Batch.java` packs.

use crate::error::{Error, Result, error};
pub(super) use crate::vm::shared::Batch::{
    DOCTYPE, END, FILE, INSTRUCTION, NO_ID, PREFIX, SKIPPED_DTD, START, TEXT,
};
use crate::vm::{ArrayRef, Env, Reference, shared};

const HEADER: usize = shared::Batch::HEADER as usize;

#[derive(Default)]
pub(super) struct Batch {
    units: Vec<u16>,
    position: usize,
}

impl Batch {
    /// Copies a batch out of its array. Returns false for the empty array that ends them.
    pub fn load(&mut self, env: &Env, array: &Reference) -> Result<bool> {
        let array = ArrayRef::expect(env, array)?;
        if array.len() == 0 {
            return Ok(false);
        }
        let mut header = [0; HEADER];
        array.read(0, &mut header)?;
        self.units.resize(number(&header) as usize, 0);
        self.position = HEADER;
        array.read(0, &mut self.units).map(|()| true)
    }

    /// The kind of the next event, unless the batch is used up.
    #[inline]
    pub fn kind(&mut self) -> Option<u16> {
        let kind = *self.units.get(self.position)?;
        self.position += 1;
        Some(kind)
    }

    #[inline]
    pub fn unit(&mut self) -> Result<u16> {
        self.take(1).map(|units| units[0])
    }

    #[inline]
    pub fn number(&mut self) -> Result<u32> {
        self.take(2).map(number)
    }

    #[inline]
    pub fn units(&mut self) -> Result<&[u16]> {
        let count = self.number()?;
        self.take(count as usize)
    }

    pub fn text_into(&mut self, text: &mut String) -> Result<()> {
        self.units().map(|units| decode(units, text))
    }

    pub fn text(&mut self) -> Result<String> {
        self.units().map(String::from_utf16_lossy)
    }

    #[inline]
    fn take(&mut self, count: usize) -> Result<&[u16]> {
        let start = self.position;
        self.position += count;
        self.units.get(start..self.position).ok_or_else(cut_short)
    }
}

#[cold]
fn cut_short() -> Error {
    error!(Jvm, "an XML event is cut short")
}

fn number(halves: &[u16]) -> u32 {
    u32::from(halves[0]) << 16 | u32::from(halves[1])
}

/// Overwrites `text`, keeping its buffer. XML has no lone surrogates, so nothing is lost.
pub fn decode(units: &[u16], text: &mut String) {
    text.clear();
    if units.iter().fold(0, |all, unit| all | unit) < 0x80 {
        text.extend(units.iter().map(|&unit| char::from(unit as u8 & 0x7f)));
    } else {
        let characters = char::decode_utf16(units.iter().copied());
        text.extend(characters.map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)));
    }
}
