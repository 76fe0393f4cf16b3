//! Boxing and unboxing (JLS 5.1.7 and 5.1.8).

use crate::error::Result;
use crate::types::Scalar;
use crate::vm::invoke::field::read_primitive;
use crate::vm::values::operand::to_jvalue;
use crate::vm::{Env, Local, Reference, Runtime};

impl Env {
    /// Boxes through `valueOf`, so that small values keep the identity that Java gives them.
    pub fn boxed(&self, value: Scalar) -> Result<Local<'_>> {
        let classes = Runtime::ready()?.classes_of(value.kind());
        // SAFETY: `valueOf` is static, takes this primitive, and returns its final wrapper class.
        unsafe {
            Ok(classes
                .value_of
                .some(self, None, &[to_jvalue(value)])?
                .of_class(Some(classes.wrapper.clone())))
        }
    }

    /// The primitive in a wrapper, or `None` for an object of any other run-time class.
    pub fn unboxed(&self, object: &Reference) -> Result<Option<Scalar>> {
        let Some(kind) = object.runtime_class(self)?.key().unboxed() else { return Ok(None) };
        let field = Runtime::ready()?.classes_of(kind).value;
        // SAFETY: the object is of the wrapper class that has this field, of this type.
        Ok(Some(unsafe { read_primitive(self, object.raw(), field, kind, false) }))
    }
}
