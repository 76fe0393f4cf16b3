//! Reads a Rust value from a Java one.

use serde::de::value::SeqDeserializer;
use serde::de::{self, Error as _, IntoDeserializer, Unexpected, Visitor};

use super::access::{Access, Source, Variant, variant_for};
use super::failure::{Failure, Result, deeper};
use super::inspect::{Parts, Seen};
use super::printed::{Form, Printed};
use crate::convert::FromJava;
use crate::handle::Value;
use crate::types::{Primitive, Scalar};
use crate::vm::Outcome;

fn visit_scalar<'de, V: Visitor<'de>>(value: Scalar, visitor: V) -> Result<V::Value> {
    match Value::from_scalar(value) {
        Value::Boolean(value) => visitor.visit_bool(value),
        Value::Float(value) => visitor.visit_f32(value),
        Value::Double(value) => visitor.visit_f64(value),
        Value::Char(unit) => match char::from_u32(unit.into()) {
            Some(character) => visitor.visit_char(character),
            None => visitor.visit_u16(unit),
        },
        _ => visitor.visit_i64(value.bits()),
    }
}

/// A fraction stays text unless a float is asked for, since no float holds a `BigDecimal` exactly.
fn visit_number<'de, V: Visitor<'de>>(digits: String, visitor: V) -> Result<V::Value> {
    match (digits.parse(), digits.parse(), digits.parse(), digits.parse()) {
        (Ok(value), ..) => visitor.visit_i64(value),
        (_, Ok(value), ..) => visitor.visit_u64(value),
        (_, _, Ok(value), _) => visitor.visit_i128(value),
        (.., Ok(value)) => visitor.visit_u128(value),
        _ => visitor.visit_string(digits),
    }
}

impl<'a> Source<'a> {
    fn printed(&self) -> Option<&Printed<'a>> {
        if let Seen::Printed(printed) = &self.seen { Some(printed) } else { None }
    }

    /// A number may round, but a finite one must not overflow.
    fn real<'de, V: Visitor<'de>>(
        self,
        visitor: V,
        overflows: fn(f64) -> bool,
    ) -> Result<V::Value> {
        let (value, is_finite) = match &self.seen {
            Seen::Printed(Printed { text, form: Form::Number, .. }) => {
                (text.parse().map_err(Failure::custom)?, !text.ends_with("Infinity"))
            }
            Seen::Scalar(value) if value.kind() == Primitive::Double => {
                let value = f64::from_bits(value.bits() as u64);
                (value, value.is_finite())
            }
            _ => return de::Deserializer::deserialize_i64(self, visitor),
        };
        if is_finite && overflows(value) {
            return Err(Failure::invalid_value(Unexpected::Other("a number too large"), &visitor));
        }
        visitor.visit_f64(value)
    }
}

macro_rules! integers {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.printed().map_or(Ok(None), |printed| printed.whole(self.env))? {
                Some(whole) => visitor.visit_i64(whole),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> de::Deserializer<'de> for Source<'_> {
    type Error = Failure;

    integers!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    integers!(deserialize_u32 deserialize_u64 deserialize_u128);

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Self { env, seen, depth } = self;
        let access = |parts| Access::new(env, parts, depth);
        match seen {
            Seen::Null => visitor.visit_unit(),
            Seen::Scalar(value) => visit_scalar(value, visitor),
            Seen::Text(text) => visitor.visit_string(text),
            Seen::Printed(printed) => match printed.text_for::<V::Value>(env)? {
                None if printed.form == Form::Number => visit_number(printed.text, visitor),
                text => visitor.visit_string(text.unwrap_or(printed.text)),
            },
            Seen::Sequence(items) => access(Parts::of_sequence(env, items)?)?.visit_all(visitor),
            Seen::Map(map) => visitor.visit_map(access(Parts::of_map(env, map)?)?),
            Seen::Bean(bean) => visitor.visit_map(access(Parts::of_bean(env, &bean, None)?)?),
        }
    }

    fn deserialize_u8<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.seen {
            Seen::Scalar(value) if value.kind() == Primitive::Byte => {
                visitor.visit_u8(value.bits() as u8)
            }
            _ => self.deserialize_i64(visitor),
        }
    }

    fn deserialize_u16<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.seen {
            Seen::Scalar(value) if value.kind() == Primitive::Char => {
                visitor.visit_u16(value.bits() as u16)
            }
            _ => self.deserialize_i64(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.real(visitor, |value| (value as f32).is_infinite())
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.real(visitor, f64::is_infinite)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_string(visitor)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.seen {
            Seen::Printed(printed) => visitor
                .visit_string(printed.text_for::<V::Value>(self.env)?.unwrap_or(printed.text)),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_byte_buf(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.seen {
            Seen::Sequence(items) => {
                visitor.visit_byte_buf(Vec::from_outcome(self.env, Outcome::Object(items))?)
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if let Seen::Null = self.seen { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(Source { depth: deeper(self.depth)?, ..self })
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        if let Seen::Bean(bean) = &self.seen
            && let Some(components) = Parts::of_record(self.env, bean)?
        {
            return Access::new(self.env, components, self.depth)?.visit_all(visitor);
        }
        match self.printed().filter(|_| length == 2).map_or(Ok(None), |it| it.duration(self.env))? {
            Some(parts) => visitor.visit_seq(SeqDeserializer::new(parts.into_iter())),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let Some(bean) = self.seen.bean() else { return self.deserialize_any(visitor) };
        visitor.visit_map(Access::new(self.env, Parts::of_bean(self.env, bean, None)?, self.depth)?)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &str,
        fields: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        if let Some(printed) = self.printed()
            && let Some(parts) = printed.std_time(self.env, (name, fields))?
        {
            return visitor.visit_seq(SeqDeserializer::new(parts.into_iter()));
        }
        let Some(bean) = self.seen.bean() else { return self.deserialize_any(visitor) };
        let properties = Parts::of_bean(self.env, bean, Some(fields))?;
        visitor.visit_map(Access::new(self.env, properties, self.depth)?)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        variants: &[&str],
        visitor: V,
    ) -> Result<V::Value> {
        let Self { env, depth, .. } = self;
        match self.seen {
            Seen::Text(name) | Seen::Printed(Printed { text: name, form: Form::Text, .. }) => {
                visitor.visit_enum(variant_for(&name, variants).into_deserializer())
            }
            Seen::Bean(ref bean) => {
                let class = bean.runtime_class(env)?;
                let name = variant_for(
                    class.ty().canonical_name().rsplit('.').next().unwrap_or_default(),
                    variants,
                );
                visitor.visit_enum(Variant { name, data: Source { depth: deeper(depth)?, ..self } })
            }
            Seen::Map(map) => {
                let mut entries = Access::new(env, Parts::of_map(env, map)?, depth)?;
                let wrong = || Failure::invalid_value(Unexpected::Map, &"a map of one entry");
                let name: String = de::MapAccess::next_key(&mut entries)?.ok_or_else(wrong)?;
                let (name, data) =
                    (variant_for(&name, variants), entries.next()?.ok_or_else(wrong)?);
                let value = visitor.visit_enum(Variant { name, data })?;
                entries.next()?.map_or(Ok(value), |_| Err(wrong()))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        bool char unit unit_struct seq identifier
    }
}
