//! How a visitor reaches the values inside another.

use std::any::type_name;

use serde::de::{
    self, DeserializeSeed, Error as _, IgnoredAny, IntoDeserializer, Unexpected, Visitor,
};

use super::de::{Place, Source};
use super::failure::{Failure, Result, deeper};
use super::reader::{Names, Reader};
use super::request::is_predictable;
use crate::convert::chunk::Token;
use crate::error::short_name;
use crate::vm::shared::Tag::{BYTE, END, FIELDS, NAME, PENDING, TEXT};

/// Hands the parts of a sequence or map to a visitor.
pub(super) struct Access<'r> {
    reader: &'r mut Reader,
    opening: Token,
    /// That of the parts.
    place: Place,
    level: usize,
    has_ended: bool,
    index: usize,
    /// The last key, and its text if it was one that a later chunk would overwrite.
    key: Token,
    key_text: String,
}

impl<'r> Access<'r> {
    #[inline(always)]
    pub fn new<V>(Source { reader, token, place }: Source<'r>) -> Result<Self> {
        let place = Place {
            depth: deeper(place.depth)?,
            is_in_row: place.is_in_row || token.bits != 0,
            is_predictable: is_predictable::<V>,
        };
        let (level, key_text) = (reader.level(), String::new());
        Ok(Self {
            reader,
            opening: token,
            place,
            level,
            has_ended: false,
            index: 0,
            key: token,
            key_text,
        })
    }

    /// The next part, for a seed of the type `S`. One that has state may choose its type by that.
    #[inline(always)]
    fn next<S>(&mut self) -> Result<Option<Source<'_>>> {
        if size_of::<S>() != 0 {
            self.place.is_predictable = || false;
        }
        if self.has_ended {
            return Ok(None);
        }
        let token = self.reader.next(self.level)?;
        self.has_ended = token.tag == END;
        Ok((!self.has_ended).then_some(Source { reader: self.reader, token, place: self.place }))
    }

    /// A tuple's visitor stops when it has enough, which must not lose the rest in silence.
    #[inline(always)]
    pub fn visit_seq<'de, V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let value = visitor.visit_seq(&mut self).map_err(|failure| self.in_row(failure))?;
        match self.next::<()>()? {
            Some(_) => Err(self.in_row(too_many(self.index))),
            None => Ok(value),
        }
    }

    /// Reads the values of a struct's fields, which come in order and so need no names.
    #[inline(always)]
    pub fn visit_fields<'de, V: Visitor<'de>>(
        mut self,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value> {
        self.key = self.reader.next(self.level)?;
        let written = self.reader.fields(self.key);
        if std::ptr::eq(written, fields) || written == fields {
            self.visit_seq(visitor)
        } else {
            Err(changed_request())
        }
    }

    #[inline(always)]
    pub fn visit_map<'de, V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        visitor.visit_map(&mut self).map_err(|failure| self.in_row(failure))
    }

    /// Reads a map of one entry, from the name of a variant to its data.
    pub fn visit_enum<'de, V: Visitor<'de>>(
        mut self,
        variants: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        let wrong = || Failure::invalid_value(Unexpected::Map, &"a map of one entry");
        let name: String = de::Deserialize::deserialize(self.next::<()>()?.ok_or_else(wrong)?)?;
        let (name, data) = (variant_for(&name, variants), self.next::<()>()?.ok_or_else(wrong)?);
        let value = visitor.visit_enum(Variant { name, data })?;
        self.next::<()>()?.map_or(Ok(value), |_| Err(wrong()))
    }

    fn keep_key(&mut self) {
        self.key = self.reader.answer.filter(|_| self.key.tag == PENDING).unwrap_or(self.key);
        self.key_text.clear();
        if self.key.tag == TEXT {
            self.key_text.push_str(&self.reader.text(self.key).unwrap_or_default());
        }
    }

    /// Names the row and its columns, if this is a row and none of them is at fault.
    #[cold]
    fn in_row(&self, failure: Failure) -> Failure {
        match failure.has_path() {
            true => failure,
            false => failure.context(self.reader.describe(self.opening, None)),
        }
    }

    /// Adds the last part to the path, and in a row also its column and the `wanted` type.
    #[cold]
    fn in_part(&self, failure: Failure, wanted: &str) -> Failure {
        let index = self.index - 1;
        let column = self.reader.describe(self.opening, Some(index));
        let failure =
            failure.context(column.map(|column| format!("{column}, as {}", short_name(wanted))));
        match self.key.tag {
            NAME if self.opening.tag == FIELDS => {
                failure.at_name(self.reader.fields(self.key).get(index).unwrap_or(&""))
            }
            NAME => failure.at_name(self.reader.name(self.key).unwrap_or_default()),
            TEXT => failure.at_name(&self.key_text),
            _ => failure.at_index(index),
        }
    }
}

#[cold]
pub(super) fn changed_request() -> Failure {
    Failure::custom("a Deserialize implementation asks for another struct here than it did before")
}

fn too_many(taken: usize) -> Failure {
    Failure::custom(format!("there are more than {taken} elements"))
}

impl<'de> de::SeqAccess<'de> for Access<'_> {
    type Error = Failure;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.index += 1;
        let element = match self.next::<S>() {
            Ok(Some(source)) => seed.deserialize(source).map(Some),
            other => other.map(|_| None),
        };
        element.map_err(|failure| self.in_part(failure, type_name::<S::Value>()))
    }
}

impl<'de> de::MapAccess<'de> for Access<'_> {
    type Error = Failure;

    #[inline(always)]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(source) = self.next::<S>()? else { return Ok(None) };
        let token = source.token;
        let key = seed.deserialize(source)?;
        self.key = token;
        if token.tag != NAME {
            self.keep_key();
        }
        Ok(Some(key))
    }

    #[inline(always)]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.index += 1;
        let value = match self.next::<S>() {
            Ok(Some(source)) => seed.deserialize(source),
            Ok(None) => Err(Failure::custom("a value is asked for before its key")),
            Err(failure) => Err(failure),
        };
        value.map_err(|failure| self.in_part(failure, type_name::<S::Value>()))
    }
}

/// Hands the elements of a `byte[]` to a visitor.
pub(super) struct Bytes<'r> {
    reader: &'r mut Reader,
    place: Place,
    bytes: Vec<u8>,
    index: usize,
}

impl<'r> Bytes<'r> {
    pub fn new(Source { reader, token, place }: Source<'r>) -> Result<Self> {
        let place = Place { depth: deeper(place.depth)?, ..place };
        Ok(Self { bytes: reader.bytes(token)?, reader, place, index: 0 })
    }

    pub fn visit<'de, V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let value = visitor.visit_seq(&mut self)?;
        if self.index < self.bytes.len() { Err(too_many(self.index)) } else { Ok(value) }
    }
}

impl<'de> de::SeqAccess<'de> for Bytes<'_> {
    type Error = Failure;

    #[inline(always)]
    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(&byte) = self.bytes.get(self.index) else { return Ok(None) };
        self.index += 1;
        let token = Token { tag: BYTE, bits: (byte as i8).into() };
        let element = seed.deserialize(Source { reader: self.reader, token, place: self.place });
        element.map(Some).map_err(|failure| failure.at_index(self.index - 1))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.bytes.len() - self.index)
    }
}

/// The variant that Java's `name` means: `DARK_RED` is `DarkRed`. Any other name stays as it is.
pub(super) fn variant_for<'a>(name: &'a str, variants: &[&'a str]) -> &'a str {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b"_-".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    let loose = |name: &str| name.replace(['_', '-'], "").to_lowercase();
    let exact = variants.iter().find(|variant| **variant == name);
    let ascii = || variants.iter().find(|variant| letters(variant).eq(letters(name)));
    let any = || variants.iter().find(|variant| loose(variant) == loose(name));
    exact.or_else(ascii).or_else(any).unwrap_or(&name)
}

struct Variant<'a> {
    name: &'a str,
    data: Source<'a>,
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Failure;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        let name: de::value::StrDeserializer<'_, Failure> = self.name.into_deserializer();
        Ok((seed.deserialize(name)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Failure;

    fn unit_variant(self) -> Result<()> {
        de::Deserialize::deserialize(self.data).map(|IgnoredAny| ())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<S::Value> {
        if size_of::<S>() != 0 {
            self.data.place.is_predictable = || false;
        }
        seed.deserialize(self.data)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        de::Deserializer::deserialize_tuple(self.data, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        de::Deserializer::deserialize_struct(self.data, "", fields, visitor)
    }
}
