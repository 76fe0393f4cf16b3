//! Packs a Rust value for Binder.java, which knows the Java types to make of it.

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use serde::{Serialize, ser};

use super::failure::{Failure, Result, deeper};
use crate::convert::packed::Packed;
use crate::vm::shared::Tag::{
    BYTES, DIGITS, DURATION, END, MAP, NAME, SEQUENCE, SYSTEM_TIME, UNSIGNED_BYTE, VARIANT,
};
use crate::vm::{Env, Operand, helper};

pub(super) fn pack(value: &(impl Serialize + ?Sized)) -> Result<Packed> {
    let mut packed = Packed(Vec::with_capacity(256));
    value.serialize(Sink { packed: &mut packed, depth: 0 })?;
    Ok(packed)
}

/// The number by which Java knows a name that comes again in each row.
fn number_of(name: &'static str) -> Result<i64> {
    thread_local! {
        static BY_ADDRESS: RefCell<FxHashMap<*const str, i64>> = RefCell::default();
    }
    if let Ok(Some(number)) = BY_ADDRESS.try_with(|known| known.borrow().get(&(name as _)).copied())
    {
        return Ok(number);
    }
    let number =
        helper!(Unpacker::numberOf).call_static(&Env::current()?, [Operand::Text(name)])?.bits();
    let _ = BY_ADDRESS.try_with(|known| known.borrow_mut().insert(name, number));
    Ok(number)
}

struct Sink<'a> {
    packed: &'a mut Packed,
    depth: u8,
}

impl Sink<'_> {
    fn inner(&mut self, value: &(impl Serialize + ?Sized)) -> Result<()> {
        value.serialize(Sink { packed: self.packed, depth: deeper(self.depth)? })
    }

    #[inline]
    fn open(self, tag: u8) -> Result<Self> {
        self.packed.0.push(tag);
        Ok(self)
    }

    fn close(self) -> Result<()> {
        self.open(END).map(drop)
    }

    fn variant(self, name: &str) -> Result<Self> {
        self.packed.run(VARIANT, name.as_bytes())?;
        Ok(self)
    }

    #[inline]
    fn field(&mut self, name: &'static str, value: &(impl Serialize + ?Sized)) -> Result<()> {
        self.packed.bits(NAME, number_of(name)?);
        self.inner(value).map_err(|failure| failure.at_name(name))
    }
}

/// Each number goes as the Java type that holds all its values.
macro_rules! scalars {
    ($($method:ident($rust:ty) as $java:ty;)*) => {$(
        #[inline]
        fn $method(self, value: $rust) -> Result<()> {
            self.packed.scalar(<$java>::from(value).into());
            Ok(())
        }
    )*};
}

impl ser::Serializer for Sink<'_> {
    type Ok = ();
    type Error = Failure;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;

    scalars! {
        serialize_bool(bool) as bool;
        serialize_i8(i8) as i8;
        serialize_i16(i16) as i16;
        serialize_i32(i32) as i32;
        serialize_i64(i64) as i64;
        serialize_u16(u16) as i32;
        serialize_u32(u32) as i64;
        serialize_f32(f32) as f32;
        serialize_f64(f64) as f64;
    }

    fn serialize_u64(self, value: u64) -> Result<()> {
        match i64::try_from(value) {
            Ok(value) => self.serialize_i64(value),
            Err(_) => self.serialize_u128(value.into()),
        }
    }

    fn serialize_i128(self, value: i128) -> Result<()> {
        Ok(self.packed.run(DIGITS, value.to_string().as_bytes())?)
    }

    fn serialize_u128(self, value: u128) -> Result<()> {
        Ok(self.packed.run(DIGITS, value.to_string().as_bytes())?)
    }

    /// A `byte` takes its bits, and any other type its value.
    fn serialize_u8(self, value: u8) -> Result<()> {
        self.packed.bits(UNSIGNED_BYTE, value.into());
        Ok(())
    }

    fn serialize_char(self, value: char) -> Result<()> {
        match u16::try_from(value) {
            Ok(unit) => self.packed.scalar(unit.into()),
            Err(_) => self.packed.text(value.encode_utf8(&mut [0; 4]))?,
        }
        Ok(())
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result<()> {
        Ok(self.packed.text(value)?)
    }

    fn serialize_bytes(self, value: &[u8]) -> Result<()> {
        Ok(self.packed.run(BYTES, value)?)
    }

    fn serialize_none(self) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<()> {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result<()> {
        self.packed.null();
        Ok(())
    }

    fn serialize_unit_struct(self, _: &str) -> Result<()> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &'static str) -> Result<()> {
        self.packed.bits(NAME, number_of(variant)?);
        Ok(())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(mut self, _: &str, value: &T) -> Result<()> {
        self.inner(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Result<()> {
        self.variant(variant)?.inner(value)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self> {
        self.open(SEQUENCE)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self> {
        self.open(SEQUENCE)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Self> {
        self.open(SEQUENCE)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Self> {
        self.variant(variant)?.open(SEQUENCE)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self> {
        self.open(MAP)
    }

    fn serialize_struct(self, name: &str, length: usize) -> Result<Self> {
        match (name, length) {
            ("Duration", 2) => self.open(DURATION)?.open(MAP),
            ("SystemTime", 2) => self.open(SYSTEM_TIME)?.open(MAP),
            _ => self.open(MAP),
        }
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Self> {
        self.variant(variant)?.open(MAP)
    }
}

macro_rules! compounds {
    ($($compound:ident { $($method:ident($($name:ident)?) => $write:ident),* })*) => {$(
        impl ser::$compound for Sink<'_> {
            type Ok = ();
            type Error = Failure;

            $(fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> Result<()> {
                self.$write($($name,)? value)
            })*

            fn end(self) -> Result<()> {
                self.close()
            }
        }
    )*};
}

compounds! {
    SerializeSeq { serialize_element() => inner }
    SerializeTuple { serialize_element() => inner }
    SerializeTupleStruct { serialize_field() => inner }
    SerializeTupleVariant { serialize_field() => inner }
    SerializeMap { serialize_key() => inner, serialize_value() => inner }
    SerializeStruct { serialize_field(name) => field }
    SerializeStructVariant { serialize_field(name) => field }
}
