//! The error for a result of the wrong type.

use crate::error::{Error, error};
use crate::vm::{Env, Outcome};

/// The error for a Java value that cannot become the Rust type called `wanted`.
#[cold]
pub(crate) fn misfit(env: &Env, outcome: &Outcome<'_>, wanted: &str) -> Error {
    match outcome {
        Outcome::Void => error!(Conversion, "void does not fit {wanted}; ask for ()"),
        Outcome::Null => error!(Conversion, "null does not fit {wanted}; ask for an Option"),
        Outcome::Scalar(value) => {
            error!(Conversion, "{} does not fit {wanted}", value.kind().name())
        }
        Outcome::Object(object) => match object.runtime_class(env) {
            Ok(class) => error!(Conversion, "{} does not fit {wanted}", class.name()),
            Err(error) => error,
        },
    }
}
