//! Java's types as plain data: names, signatures, subtyping and conversions. No JNI.

#[cfg_attr(not(feature = "bind"), allow(dead_code))]
pub mod class_file;
mod descriptor;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub mod generic;
mod java_type;
mod modifiers;
mod name;
mod primitive;
mod scalar;
mod scanner;
mod signature;

pub use descriptor::MethodDescriptor;
pub use java_type::{ClassType, ClosureShape, ClosureType, Form, Type, TypeKey};
pub use modifiers::Modifiers;
pub use name::TypeName;
pub use primitive::Primitive;
pub use scalar::Scalar;
pub use signature::{CONSTRUCTOR, MAX_PARAMETERS, Signature};
