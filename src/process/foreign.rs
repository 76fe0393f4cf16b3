//! Living beside the jni crate.

use std::any::Any;

use jni::errors::ErrorPolicy;
use jni::objects::JObject;

use crate::error::{Error, ErrorKind, Result, error};
use crate::handle::{Jvm, Object};
use crate::vm::{Env, callback};

impl Jvm {
    /// The jni crate's handle to this JVM.
    pub fn to_jni(&self) -> Result<jni::JavaVM> {
        Ok(Env::current()?.java_vm())
    }
}

impl Object {
    /// A handle to the object behind any reference of the jni crate, local or global. It outlives
    /// that reference.
    ///
    /// ```
    /// # use jcall::{Jvm, Object};
    /// let vm = Jvm::shared()?.to_jni()?;
    /// let text = vm.attach_current_thread(|env| Object::from_jni(&env.new_string("pear")?))?;
    /// assert_eq!(text.call::<i32>("length", ())?, 4);
    /// # Ok::<(), jcall::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Conversion`] for null.
    pub fn from_jni<'local>(object: &impl AsRef<JObject<'local>>) -> Result<Self> {
        Jvm::shared()?;
        let global = Env::current()?.import(object.as_ref());
        global.map(Self::from_global).ok_or_else(|| error!(Conversion, "null is not an Object"))
    }

    /// A local reference of the jni crate to this object.
    pub fn to_jni<'local>(&self, env: &mut jni::Env<'local>) -> Result<JObject<'local>> {
        Env::current()?.export(env, &self.0)
    }
}

/// An exception that the jni crate has caught, or left pending, becomes the error.
impl From<jni::errors::Error> for Error {
    fn from(error: jni::errors::Error) -> Self {
        let thrown = match &error {
            jni::errors::Error::JavaException => Env::take_foreign_exception(),
            jni::errors::Error::CaughtJavaException { exception, .. } => {
                Object::from_jni(exception.as_obj()).ok().as_ref().map(Self::throw)
            }
            _ => None,
        };
        thrown.unwrap_or_else(|| Self::wrap(ErrorKind::Other, error))
    }
}

/// The jni crate's error policy for a native method that uses this crate. It throws as a closure's
/// error is thrown, so a Java exception keeps its identity.
///
/// ```
/// use jcall::jni::objects::{JClass, JObject};
/// use jcall::{Object, Rethrow, jni::EnvUnowned};
///
/// #[unsafe(no_mangle)]
/// extern "system" fn Java_Lists_size<'a>(mut env: EnvUnowned<'a>, _: JClass<'a>, list: JObject<'a>) -> i32 {
///     env.with_env(|_| Object::from_jni(&list)?.call("size", ())).resolve::<Rethrow>()
/// }
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Rethrow;

impl<T: Default> ErrorPolicy<T, Error> for Rethrow {
    type Captures<'local: 'method, 'method> = ();

    fn on_error<'local: 'method, 'method>(
        env: &mut jni::Env<'local>,
        _: &mut (),
        error: Error,
    ) -> jni::errors::Result<T> {
        if !env.exception_check() {
            match Jvm::shared().and_then(|_| Env::current()) {
                Ok(ours) => ours.raise(error),
                Err(_) => drop(env.throw(error.to_string())),
            }
        }
        Ok(T::default())
    }

    fn on_panic<'local: 'method, 'method>(
        env: &mut jni::Env<'local>,
        captures: &mut (),
        payload: Box<dyn Any + Send>,
    ) -> jni::errors::Result<T> {
        Self::on_error(env, captures, callback::panic_error(payload))
    }
}
