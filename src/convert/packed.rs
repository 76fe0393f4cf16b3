//! Many values in one crossing to Java.
//!
//! Each value is a tag byte and then: for a primitive, its bits in 8 bytes; for text, a 4-byte
//! length and UTF-8; for null, nothing; and for any other object nothing either, since those cross
//! in an `Object[]` beside the bytes. Numbers are little-endian. Tag.java has the tags.

use super::ToJava;
use super::nesting::Level;
use crate::error::{Result, error};
use crate::types::{Primitive, Scalar};
use crate::vm::shared::Tag::{self, NULL, OBJECT, TEXT};
use crate::vm::{ArrayRef, Env, Local, Operand, Reference, Runtime, helper};

// The tag of a primitive is its place in `Primitive::ALL`.
const _: () = {
    let tags = [
        Tag::BOOLEAN,
        Tag::BYTE,
        Tag::SHORT,
        Tag::CHAR,
        Tag::INT,
        Tag::LONG,
        Tag::FLOAT,
        Tag::DOUBLE,
    ];
    let kinds = {
        use Primitive::*;
        [Boolean, Byte, Short, Char, Int, Long, Float, Double]
    };
    let mut index = 0;
    while index < tags.len() {
        assert!(tags[index] == kinds[index] as u8 && tags[index] == Primitive::ALL[index] as u8);
        index += 1;
    }
};

const MAX_CHUNK_VALUES: usize = 4096;
const MAX_CHUNK_BYTES: usize = 64 << 10;

/// The bytes of some values.
#[derive(Debug, Default)]
pub(crate) struct Packed(pub Vec<u8>);

impl Packed {
    #[inline]
    pub fn null(&mut self) {
        self.0.push(NULL);
    }

    #[inline]
    pub fn scalar(&mut self, value: Scalar) {
        self.bits(value.kind() as u8, value.bits());
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> Result<()> {
        self.run(TEXT, text.as_bytes())
    }

    #[inline]
    pub fn bits(&mut self, tag: u8, bits: i64) {
        self.0.push(tag);
        self.0.extend_from_slice(&bits.to_le_bytes());
    }

    #[inline]
    pub fn run(&mut self, tag: u8, bytes: &[u8]) -> Result<()> {
        let length = i32::try_from(bytes.len()).map_err(|_| {
            error!(Limit, "{} bytes are over Java's limit of {}", bytes.len(), i32::MAX)
        })?;
        self.0.push(tag);
        self.0.extend_from_slice(&length.to_le_bytes());
        self.0.extend_from_slice(bytes);
        Ok(())
    }
}

/// Adds values to a Java collection, or keys and values in turn to a map.
pub(super) struct Filler<'e> {
    env: &'e Env,
    target: Local<'e>,
    /// How many values are yet to be sent, which bounds the array of objects.
    unsent: usize,
    packed: Packed,
    count: usize,
    objects: Option<Local<'e>>,
    object_count: usize,
    _level: Level,
}

impl<'e> Filler<'e> {
    pub fn new(env: &'e Env, target: Local<'e>, total: usize) -> Result<Self> {
        let (packed, _level) = (Packed::default(), Level::enter(env)?);
        Ok(Self {
            env,
            target,
            unsent: total,
            packed,
            count: 0,
            objects: None,
            object_count: 0,
            _level,
        })
    }

    #[inline]
    pub fn push(&mut self, item: &impl ToJava) -> Result<()> {
        // A key never goes without its value.
        if self.count.is_multiple_of(2)
            && (self.count == MAX_CHUNK_VALUES || self.packed.0.len() > MAX_CHUNK_BYTES)
        {
            self.send()?;
        }
        self.count += 1;
        match item.operand(self.env)? {
            Operand::Scalar(value) | Operand::Boxed(value) => self.packed.scalar(value),
            Operand::Null(_) => self.packed.null(),
            Operand::Text(text) if text.len() <= MAX_CHUNK_BYTES => self.packed.text(text)?,
            mut other => self.push_object(other.as_object(self.env)?)?,
        }
        Ok(())
    }

    fn push_object(&mut self, object: Option<&Reference>) -> Result<()> {
        let objects = match &mut self.objects {
            Some(objects) => objects,
            none => {
                let length = self.unsent.min(MAX_CHUNK_VALUES);
                none.insert(self.env.new_array(&Runtime::ready()?.object, length)?)
            }
        };
        ArrayRef::expect(self.env, objects)?.set(self.object_count, object)?;
        self.object_count += 1;
        self.packed.0.push(OBJECT);
        Ok(())
    }

    fn send(&mut self) -> Result<()> {
        let (target, objects) = (Operand::Borrowed(&self.target), self.objects.as_deref());
        helper!(Unpacker::addAll)
            .call_static(self.env, [target, Operand::slice(&self.packed.0), objects.into()])?;
        self.packed.0.clear();
        self.unsent -= self.count;
        (self.count, self.object_count) = (0, 0);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Local<'e>> {
        self.send().map(|()| self.target)
    }
}
