//! The public handles as plain holders. The layers above give them their conversions and calls.

mod builder;
mod class;
mod exception;
mod jvm;
mod object;
mod throw;
mod value;

pub use builder::JvmBuilder;
pub use class::Class;
pub use jvm::Jvm;
pub use object::Object;
pub use value::Value;
