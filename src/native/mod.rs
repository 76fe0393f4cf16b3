//! Rust closures as the native methods of a Java class, and Rust values that Java owns.

mod builder;
mod check;
mod external;
mod function;
mod on_load;

pub use builder::Natives;
pub use external::External;
pub use function::NativeFn;
pub use on_load::on_load;
