//! Times, large numbers, UUIDs and enum constants. Each conversion is exact or an error.

#[cfg(feature = "chrono")]
mod chrono;
mod enums;
#[cfg(feature = "jiff")]
mod jiff;
mod numbers;
mod parts;
mod time;

pub use enums::{Enum, EnumName};
