//! `jcall.External`, the Java object that owns a Rust value.

use std::any::Any;
use std::ffi::c_void;
use std::sync::{Arc, OnceLock};

use jni::sys::{JNIEnv, jobject};

use super::entry::{guarded, register_natives};
use super::java_owned::{self, JavaOwned};
use crate::error::Result;
use crate::types::Modifiers;
use crate::vm::thread::resident;
use crate::vm::{ClassRef, Env, FieldId, Local, Operand, Reference, Target, helper};

pub type SharedValue = Arc<dyn Any + Send + Sync>;

const RELEASE: &str = "(J)V";
helper!(External::release is RELEASE);

#[derive(Debug)]
pub struct ExternalClass {
    pub class: ClassRef,
    id_field: FieldId,
}

/// What an object holds.
pub enum Held {
    Value(SharedValue),
    Closed,
    /// It is no `External` of this copy of the crate.
    Nothing,
}

impl ExternalClass {
    pub const NAME: &str = "jcall.External";

    pub fn get(env: &Env) -> Result<&'static Self> {
        static BOUND: OnceLock<ExternalClass> = OnceLock::new();
        if let Some(bound) = BOUND.get() {
            return Ok(bound);
        }
        let class = env.load_helper(Self::NAME)?;
        resident::keep_this_library_loaded();
        // SAFETY: the function has the parameters and result of the descriptor.
        unsafe { register_natives(env, &class, [("release", RELEASE, release as *mut c_void)]) }?;
        let id_field = FieldId::link(env, &class, "id", "J", Modifiers::from_bits(0))?;
        Ok(BOUND.get_or_init(|| Self { class, id_field }))
    }

    /// A new object that owns `value`, and the value's number.
    pub fn construct<'e>(&self, env: &'e Env, value: SharedValue) -> Result<(Local<'e>, i64)> {
        let object = helper!(External::new).call_static(env, [])?.expect_local()?;
        let id = java_owned::hold(env, &object, JavaOwned::External(value))?;
        helper!(External::setId).call(env, &object, [Operand::Scalar(id.into())])?;
        Ok((object, id))
    }

    /// The object that [`Self::construct`] gave this number for, unless Java has collected it.
    pub fn object<'e>(&self, env: &'e Env, id: i64) -> Option<Local<'e>> {
        java_owned::owner(env, id)
    }

    pub fn held_by(&self, env: &Env, object: &Reference) -> Result<Held> {
        if object.runtime_class(env)? != self.class {
            return Ok(Held::Nothing);
        }
        Ok(match java_owned::get(self.id_field.get(env, Target::Borrowed(object))?.bits()) {
            Some(JavaOwned::External(value)) => Held::Value(value),
            _ => Held::Closed,
        })
    }
}

/// # Safety
///
/// Only the JVM calls this, as a native method.
unsafe extern "system" fn release(env: *mut JNIEnv, _object: jobject, id: i64) {
    // SAFETY: the thread is attached for the whole call, with no exception pending.
    let env = unsafe { Env::of_native_method(env) };
    guarded(&env, || {
        drop(java_owned::take_external(id));
        Ok(())
    });
}
