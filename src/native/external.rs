//! A Rust value that a Java object owns.

use std::any::type_name;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::convert::{FromJava, Takes, ToJava, misfit, via_operand, via_outcome};
use crate::error::{Result, error, short_name};
use crate::handle::{Class, Jvm, Value};
use crate::vm::callback::{ExternalClass, Held};
use crate::vm::{Env, Operand, Outcome};

/// A Rust value that Java can hold, as an `AutoCloseable`, and give back.
///
/// It is an argument or a result of any call or closure, and derefs to the value. That is dropped once,
/// when Java has closed or collected the object and Rust has no `External` of it left.
///
/// ```
/// use std::sync::Mutex;
/// use jcall::{External, java};
///
/// let list = java!(java::util::ArrayList::new())?;
/// java!(list.add(External::new(Mutex::new(vec![1, 2])));)?;
/// let numbers: External<Mutex<Vec<i32>>> = java!(list.get(0))?;
/// numbers.lock().unwrap().push(3);
///
/// java!(list.get(0).close();)?;
/// assert!(java!(list.get(0) as External<Mutex<Vec<i32>>>).is_err());
/// # Ok::<(), jcall::Error>(())
/// ```
///
/// To convert a closed object throws `IllegalStateException`. Any other object, one that holds
/// another type, and one from another library's copy of jcall are each a
/// [`Conversion`](crate::ErrorKind::Conversion) error.
pub struct External<T>(Arc<Shared<T>>);

struct Shared<T> {
    value: T,
    /// The number under which Java holds it, so that it crosses as one object each time.
    id: Mutex<Option<i64>>,
}

impl<T: Send + Sync + 'static> External<T> {
    /// Wraps a value. Its Java object is made when it is first passed.
    pub fn new(value: T) -> Self {
        Self(Arc::new(Shared { value, id: Mutex::new(None) }))
    }
}

impl<T: Send + Sync + 'static> ToJava for External<T> {
    fn to_java(&self, _: &Jvm) -> Result<Value> {
        via_operand(self)
    }

    fn java_class(_: &Jvm) -> Result<Option<Class>> {
        Ok(Some(Class(ExternalClass::get(&Env::current()?)?.class.clone())))
    }

    fn operand<'a>(&'a self, env: &'a Env) -> Result<Operand<'a>> {
        let (class, mut id) = (ExternalClass::get(env)?, self.0.id.lock());
        if let Some(object) = id.and_then(|id| class.object(env, id)) {
            return Ok(Operand::Local(object));
        }
        let (object, new_id) = class.construct(env, self.0.clone())?;
        *id = Some(new_id);
        Ok(Operand::Local(object))
    }
}

impl<T: Send + Sync + 'static> FromJava for External<T> {
    const TAKES: Takes = Takes::SOME_OBJECTS.only(&[ExternalClass::NAME]);

    fn from_java(value: Value) -> Result<Self> {
        via_outcome(&value)
    }

    fn from_outcome(env: &Env, outcome: Outcome<'_>) -> Result<Self> {
        let wanted = || short_name(type_name::<Self>());
        let Outcome::Object(object) = &outcome else {
            return Err(misfit(env, &outcome, &wanted()));
        };
        match ExternalClass::get(env)?.held_by(env, object)? {
            Held::Value(shared) => shared.downcast().map(Self).map_err(|_| {
                error!(Conversion, "an External of another Rust type does not fit {}", wanted())
            }),
            Held::Closed => Err(env.exception(
                "java.lang.IllegalStateException",
                &format!("the {} is closed", wanted()),
            )),
            Held::Nothing if object.runtime_class(env)?.name() == ExternalClass::NAME => {
                Err(error!(Conversion, "an External of another library does not fit {}", wanted()))
            }
            Held::Nothing => Err(misfit(env, &outcome, &wanted())),
        }
    }
}

impl<T> Deref for External<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.value
    }
}

/// A clone shares the value, and the Java object.
impl<T> Clone for External<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T: fmt::Debug> fmt::Debug for External<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("External").field(&self.0.value).finish()
    }
}
