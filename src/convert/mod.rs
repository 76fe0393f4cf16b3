//! Rust values to Java and back.

mod arguments;
mod array;
mod assign;
pub(crate) mod chunk;
mod collections;
mod elements;
mod guards;
mod handles;
mod iter;
mod misfit;
mod nesting;
mod newtype;
mod numbers;
mod option;
pub(crate) mod packed;
pub(crate) mod path;
mod result;
mod slices;
mod text;
mod traits;
mod values;

pub use arguments::{Arguments, Spread};
pub(crate) use arguments::{Converted, at_position, make_room, sealed};
pub use array::Array;
pub(crate) use assign::{assign, coerce};
pub use collections::List;
pub use guards::{AutoClose, Synchronized};
pub use iter::Iter;
pub(crate) use misfit::misfit;
pub use option::Null;
pub use path::File;
pub use result::Takes;
pub use text::{Lossy, Utf16};
pub(crate) use traits::{ClassIn, via_operand, via_outcome};
pub use traits::{FromJava, ToJava};
pub use values::{Enum, EnumName};
