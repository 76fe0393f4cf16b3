//! References and exceptions that cross between this crate and the jni crate.

use jni::JavaVM;
use jni::objects::JObject;

use crate::error::{Error, Result};
use crate::vm::{Env, Global, Reference, attach};

impl Env {
    /// The jni crate's handle to the JVM that this thread is attached to.
    pub fn java_vm(&self) -> JavaVM {
        // SAFETY: an attached thread implies that the pointer is the running JVM.
        unsafe { JavaVM::from_raw(attach::vm()) }
    }

    /// A reference of our own to the same object, or `None` for null.
    pub fn import(&self, object: &JObject<'_>) -> Option<Global> {
        // SAFETY: a borrowed `JObject` is null or a reference that this thread may use.
        unsafe { Global::from_weak(self, object.as_raw()) }
    }

    /// A local reference in the frame of `foreign`, which frees it.
    pub fn export<'local>(
        &self,
        foreign: &mut jni::Env<'local>,
        object: &Reference,
    ) -> Result<JObject<'local>> {
        // SAFETY: the reference is live while the wrapper exists, and a `JObject` deletes nothing.
        let borrowed = unsafe { JObject::from_raw(foreign, object.raw()) };
        foreign.new_local_ref(&borrowed).map_err(Error::other)
    }

    /// Clears the exception that other JNI code has left pending on this thread, and gives it.
    pub fn take_foreign_exception() -> Option<Error> {
        Self::if_attached()?.check().err()
    }
}
