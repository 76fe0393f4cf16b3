//! Many values in one crossing: the format, and the way to Java.
//!
//! Each value is a tag byte and then: for a primitive, its bits in 8 bytes; for text, a 4-byte
//! length and UTF-8; for null, nothing; and for any other object nothing either, since those cross
//! in an `Object[]` beside the bytes. Numbers are little-endian. Tag.java has the same tags.
//!
//! From Java, a text is its length in 8 bytes, and its UTF-16 crosses in a `char[]` beside the bytes.

use super::ToJava;
use super::nesting::Level;
use crate::error::{Result, error};
use crate::types::Scalar;
use crate::vm::{ArrayRef, Env, KnownMethod, Local, Operand, Reference, Runtime};

// The tags below these are those of `Primitive::ALL`.
pub(super) const NULL: u8 = 8;
pub(super) const TEXT: u8 = 9;
pub(super) const OBJECT: u8 = 10;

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
        static ADD_ALL: KnownMethod = KnownMethod::of_class(
            "jcall.transfer.Unpacker",
            "addAll",
            "(Ljava/lang/Object;[B[Ljava/lang/Object;)V",
        );
        let (target, objects) = (Operand::Borrowed(&self.target), self.objects.as_deref());
        ADD_ALL.call_static(self.env, [target, Operand::slice(&self.packed.0), objects.into()])?;
        self.packed.0.clear();
        self.unsent -= self.count;
        (self.count, self.object_count) = (0, 0);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Local<'e>> {
        self.send().map(|()| self.target)
    }
}

/// The value that source code gives a constant.
#[cfg(test)]
pub(crate) fn java_constant(source: &str, name: &str) -> u8 {
    let (_, value) = source.split_once(&format!(" {name} = ")).expect(name);
    value.split(';').next().and_then(|value| value.parse().ok()).expect(name)
}

/// The tag of this name in Tag.java.
#[cfg(test)]
pub(crate) fn java_tag(name: &str) -> u8 {
    java_constant(include_str!("../../java/jcall/transfer/Tag.java"), name)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::types::Primitive;

    #[test]
    fn the_tags_are_those_of_tag_java() {
        for (index, kind) in Primitive::ALL.into_iter().enumerate() {
            let tag = java_tag(&kind.name().to_uppercase());
            assert_eq!((kind as u8, index), (tag, tag.into()), "{kind:?}");
        }
        assert_eq!([NULL, TEXT, OBJECT], ["NULL", "TEXT", "OBJECT"].map(java_tag));
        let serde = include_str!("../serde/ser.rs");
        for name in ["UNSIGNED_BYTE", "BIG_INTEGER", "BYTES", "SEQUENCE", "MAP", "VARIANT", "END"] {
            assert_eq!(java_constant(serde, &format!("{name}: u8")), java_tag(name), "{name}");
        }
    }
}
