//! Reads a Rust value from the tokens of a Java one.

use std::borrow::Cow;

use serde::de::value::SeqDeserializer;
use serde::de::{self, Error as _, IntoDeserializer, Unexpected, Visitor};

use super::access::{Access, Bytes, changed_request, variant_for};
use super::exact;
use super::failure::{Failure, Result, deeper};
use super::reader::{Names, Reader};
use super::request::request_of;
use crate::convert::chunk::{Token, malformed};
use crate::vm::shared::Request;
use crate::vm::shared::Tag::{
    BOOLEAN, BYTE, BYTES, CHAR, DIGITS, DOUBLE, FIELDS, FLOAT, IGNORED, INT, LONG, MAP, NAME, NULL,
    OBJECT, PENDING, SEQUENCE, SHORT, TEXT, TIME, VARIANT,
};

/// One value, of which the first token has been read.
pub(super) struct Source<'r> {
    pub reader: &'r mut Reader,
    pub token: Token,
    pub place: Place,
}

/// What a value's surroundings mean for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub depth: u8,
    /// In a row of a `ResultSet`, where not even a float may round.
    pub is_in_row: bool,
    /// Whether every value here goes to the same Rust type.
    pub is_predictable: fn() -> bool,
}

impl Place {
    pub const ROOT: Self = Self { depth: 0, is_in_row: false, is_predictable: || true };
}

#[inline(always)]
fn visit_text<'de, V: Visitor<'de>>(text: Cow<'_, str>, visitor: V) -> Result<V::Value> {
    match text {
        Cow::Borrowed(text) => visitor.visit_str(text),
        Cow::Owned(text) => visitor.visit_string(text),
    }
}

/// A fraction stays text unless a float is asked for, since no float holds a `BigDecimal` exactly.
fn visit_number<'de, V: Visitor<'de>>(digits: Cow<'_, str>, visitor: V) -> Result<V::Value> {
    if let Ok(value) = digits.parse() {
        return visitor.visit_i64(value);
    }
    match (digits.parse(), digits.parse(), digits.parse()) {
        (Ok(value), ..) => visitor.visit_u64(value),
        (_, Ok(value), _) => visitor.visit_i128(value),
        (.., Ok(value)) => visitor.visit_u128(value),
        _ => visit_text(digits, visitor),
    }
}

impl Source<'_> {
    /// Has Java write the value, if it has waited to hear what is wanted.
    #[inline(always)]
    fn ask(&mut self, fields: Names, request: impl FnOnce() -> i32) -> Result<()> {
        if self.token.tag == PENDING {
            self.token = self.reader.ask(request(), fields, (self.place.is_predictable)())?;
        }
        Ok(())
    }

    /// Gives the visitor whatever Java writes for the request.
    fn visit<'de, V: Visitor<'de>>(mut self, request: i32, visitor: V) -> Result<V::Value> {
        self.ask(&[], || request_of::<V>(request))?;
        let Token { tag, bits } = self.token;
        match tag {
            NULL | IGNORED => visitor.visit_unit(),
            BOOLEAN => visitor.visit_bool(bits != 0),
            BYTE | SHORT | INT | LONG => visitor.visit_i64(bits),
            FLOAT => visitor.visit_f32(f32::from_bits(bits as u32)),
            DOUBLE => visitor.visit_f64(f64::from_bits(bits as u64)),
            CHAR => match char::from_u32(bits as u32) {
                Some(character) => visitor.visit_char(character),
                None => visitor.visit_u16(bits as u16),
            },
            TEXT => visit_text(self.reader.text(self.token)?, visitor),
            NAME => visitor.visit_str(self.reader.name(self.token)?),
            DIGITS if request == Request::INTEGER && self.place.is_in_row => {
                let digits = self.reader.text(self.token)?;
                let whole = digits.trim_end_matches('0').strip_suffix('.');
                visit_number(whole.unwrap_or(&digits).into(), visitor)
            }
            DIGITS => visit_number(self.reader.text(self.token)?, visitor),
            OBJECT => visitor
                .visit_string(exact::text_for(exact::request_for::<V::Value>(), self.reader)?),
            BYTES => Bytes::new(self)?.visit(visitor),
            SEQUENCE => Access::new::<V>(self)?.visit_seq(visitor),
            MAP | VARIANT => Access::new::<V>(self)?.visit_map(visitor),
            TIME => {
                let level = self.reader.level();
                let parts = [self.reader.next(level)?.bits, self.reader.next(level)?.bits];
                self.reader.next(level)?;
                // Windows counts in steps of 100 ns, and would round.
                if cfg!(windows) && request == Request::SYSTEM_TIME && parts[1] % 100 != 0 {
                    return Err(Failure::custom("the time cannot be held exactly by SystemTime"));
                }
                visitor.visit_seq(SeqDeserializer::new(parts.into_iter()))
            }
            FIELDS => Err(changed_request()),
            _ => Err(malformed().into()),
        }
    }

    /// A number may round, but a finite one must not overflow.
    fn real<'de, V: Visitor<'de>>(mut self, visitor: V, is_single: bool) -> Result<V::Value> {
        self.ask(&[], || Request::FLOAT)?;
        let (Token { tag, bits }, is_in_row) = (self.token, self.place.is_in_row);
        let rounded = |value: f64| if is_single { f64::from(value as f32) } else { value };
        let prints_as = |value: f64, number: &str| match is_single {
            true => exact::prints_as(value as f32, number),
            false => exact::prints_as(value, number),
        };
        let (value, is_finite, is_kept) = match tag {
            DIGITS => {
                let text = self.reader.text(self.token)?;
                let value = text.parse().map_err(Failure::custom)?;
                (value, !text.ends_with("Infinity"), !is_in_row || prints_as(value, &text))
            }
            DOUBLE => {
                let value = f64::from_bits(bits as u64);
                let is_kept = !is_in_row
                    || rounded(value) == value
                    || prints_as(value, &format!("{value:e}"));
                (value, value.is_finite(), is_kept)
            }
            INT | LONG if is_in_row => {
                (bits as f64, true, rounded(bits as f64) as i128 == bits.into())
            }
            _ => return self.visit(Request::FLOAT, visitor),
        };
        let complaint = match is_finite && rounded(value).is_infinite() {
            true => "a number too large",
            false if is_kept => return visitor.visit_f64(value),
            false => "a number with too many digits",
        };
        Err(Failure::invalid_value(Unexpected::Other(complaint), &visitor))
    }
}

/// Each method tries the usual token first, which keeps the code for a struct's fields small.
macro_rules! usually {
    ($($($method:ident)*: $request:ident, $tags:pat => |$source:ident, $visitor:ident| $visit:expr;)*) => {$($(
        #[inline(always)]
        fn $method<V: Visitor<'de>>(self, $visitor: V) -> Result<V::Value> {
            let $source = self;
            match $source.token.tag {
                $tags => $visit,
                _ => $source.visit(Request::$request, $visitor),
            }
        }
    )*)*};
}

impl<'de> de::Deserializer<'de> for Source<'_> {
    type Error = Failure;

    usually! {
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u32 deserialize_u64 deserialize_u128:
            INTEGER, INT | LONG => |source, visitor| visitor.visit_i64(source.token.bits);
        deserialize_u8: INTEGER, BYTE => |source, visitor| visitor.visit_u8(source.token.bits as u8);
        deserialize_u16: INTEGER, CHAR => |source, visitor| visitor.visit_u16(source.token.bits as u16);
        deserialize_bool: ANY, BOOLEAN => |source, visitor| visitor.visit_bool(source.token.bits != 0);
        deserialize_identifier: ANY, NAME => |source, visitor| visitor.visit_str(source.reader.name(source.token)?);
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit(Request::ANY, visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit(Request::SEQUENCE, visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.visit(Request::MAP, visitor)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.real(visitor, true)
    }

    #[inline(always)]
    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.token {
            Token { tag: DOUBLE, bits } => visitor.visit_f64(f64::from_bits(bits as u64)),
            _ => self.real(visitor, false),
        }
    }

    #[inline(always)]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_string(visitor)
    }

    #[inline(always)]
    fn deserialize_string<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.ask(&[], || request_of::<V>(Request::ANY))?;
        match self.token.tag {
            TEXT | DIGITS => visit_text(self.reader.text(self.token)?, visitor),
            _ => self.visit(Request::ANY, visitor),
        }
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_byte_buf(visitor)
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.ask(&[], || Request::BYTES)?;
        match self.token.tag {
            BYTES => visitor.visit_byte_buf(self.reader.bytes(self.token)?),
            _ => self.visit(Request::ANY, visitor),
        }
    }

    #[inline(always)]
    fn deserialize_option<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        if self.token.tag == PENDING && self.reader.is_unstarted() {
            self.ask(&[], || Request::UNKNOWN)?;
        }
        if self.token.tag == NULL { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        mut self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value> {
        self.place.depth = deeper(self.place.depth)?;
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.visit(if length == 2 { Request::PAIR } else { Request::TUPLE }, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        mut self,
        name: &str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        let request = || exact::request_of_struct::<V>(name, fields);
        self.ask(fields, request)?;
        match self.token.tag {
            FIELDS => Access::new::<V>(self)?.visit_fields(fields, visitor),
            MAP => Access::new::<V>(self)?.visit_map(visitor),
            OBJECT => visitor.visit_seq(SeqDeserializer::new(
                exact::std_time(request(), self.reader)?.into_iter(),
            )),
            _ => self.visit(request(), visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        mut self,
        _: &str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.ask(&[], || Request::ENUM)?;
        let name = match self.token.tag {
            TEXT => self.reader.text(self.token)?,
            NAME => self.reader.name(self.token)?.into(),
            MAP | VARIANT => return Access::new::<V>(self)?.visit_enum(variants, visitor),
            _ => return self.visit(Request::ENUM, visitor),
        };
        visitor.visit_enum(variant_for(&name, variants).into_deserializer())
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value> {
        self.ask(&[], || Request::IGNORED)?;
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        char unit unit_struct
    }
}
