//! How a visitor reaches the values inside another.

use serde::de::{self, DeserializeSeed, Error as _, IntoDeserializer, Visitor};

use super::failure::{Failure, Result, deeper};
use super::inspect::{Parts, Seen};
use crate::vm::Env;

/// A Java value to deserialize.
pub(super) struct Source<'a> {
    pub env: &'a Env,
    pub seen: Seen<'a>,
    pub depth: usize,
}

/// Hands the parts of a sequence, map or bean to a visitor.
pub(super) struct Access<'a> {
    env: &'a Env,
    parts: Parts<'a>,
    depth: usize,
    index: usize,
    /// The last key, if that was text.
    key: Option<String>,
}

impl<'a> Access<'a> {
    pub fn new(env: &'a Env, parts: Parts<'a>, depth: usize) -> Result<Self> {
        Ok(Self { env, parts, depth: deeper(depth)?, index: 0, key: None })
    }

    pub fn next(&mut self) -> Result<Option<Source<'_>>> {
        let (env, depth) = (self.env, self.depth);
        Ok(self.parts.next()?.map(|seen| Source { env, seen, depth }))
    }

    /// A tuple's visitor stops when it has enough, which must not lose the rest in silence.
    pub fn visit_all<'de, V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        let value = visitor.visit_seq(&mut self)?;
        let taken = self.index;
        match self.next()? {
            Some(_) => Err(Failure::custom(format!("there are more than {taken} elements"))),
            None => Ok(value),
        }
    }
}

impl<'de> de::SeqAccess<'de> for Access<'_> {
    type Error = Failure;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let index = self.index;
        self.index += 1;
        let element = self.next().and_then(|next| next.map(|it| seed.deserialize(it)).transpose());
        element.map_err(|failure| failure.at_index(index))
    }
}

impl<'de> de::MapAccess<'de> for Access<'_> {
    type Error = Failure;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        let Some(key) = self.next()? else { return Ok(None) };
        let text = key.seen.text().map(str::to_owned);
        let key = seed.deserialize(key)?;
        self.key = text;
        Ok(Some(key))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        let missing = || Failure::custom("a value is asked for before its key");
        let value = self.next().and_then(|value| seed.deserialize(value.ok_or_else(missing)?));
        self.index += 1;
        value.map_err(|failure| match &self.key {
            Some(key) => failure.at_name(key),
            None => failure.at_index(self.index - 1),
        })
    }
}

/// The variant that Java's `name` means: `DARK_RED` is `DarkRed`. Any other name stays as it is.
pub(super) fn variant_for<'a>(name: &'a str, variants: &[&'a str]) -> &'a str {
    let loose = |name: &str| name.replace(['_', '-'], "").to_lowercase();
    let alike = || variants.iter().find(|variant| loose(variant) == loose(name));
    variants.iter().find(|variant| **variant == name).or_else(alike).unwrap_or(&name)
}

pub(super) struct Variant<'a> {
    pub name: &'a str,
    pub data: Source<'a>,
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
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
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
