//! The eight primitive types.

/// A primitive type. The numeric ones stand in widening order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
// A whole word leaves no padding in a `Scalar`, whose copies would stall the processor.
#[repr(usize)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

use Primitive::*;

impl Primitive {
    pub const ALL: [Self; 8] = [Boolean, Byte, Short, Char, Int, Long, Float, Double];

    pub const fn name(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }

    /// The wrapper class's name within `java.lang`.
    pub const fn wrapper(self) -> &'static str {
        ["Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double"]
            [self as usize]
    }

    /// The Rust types that stand for it, for a message.
    pub const fn rust_name(self) -> &'static str {
        ["bool", "i8 or u8", "i16", "char", "i32", "i64", "f32", "f64"][self as usize]
    }

    /// The letter that stands for this type in a descriptor.
    pub const fn code(self) -> char {
        b"ZBSCIJFD"[self as usize] as char
    }

    pub const fn bits(self) -> u32 {
        [8, 8, 16, 16, 32, 64, 32, 64][self as usize]
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|primitive| primitive.name() == name)
    }

    pub fn from_code(code: char) -> Option<Self> {
        Self::ALL.into_iter().find(|primitive| primitive.code() == code)
    }

    /// Identity or a widening conversion (JLS 5.1.2), which is also subtyping (JLS 4.10.1).
    #[inline]
    pub fn widens_to(self, target: Self) -> bool {
        self == target || (self != Boolean && target != Char && self < target)
    }
}
