//! JNI's function for each kind of method and result, behind one type.

use jni::sys::{JNIEnv, jmethodID, jobject, jvalue};

use crate::types::{Primitive, Scalar, Type};
use crate::vm::invoke::method::Dispatch;

/// One of the `Call*MethodA` functions, with its result widened to 64 bits.
pub(in crate::vm) type Invoker = unsafe fn(*mut JNIEnv, jobject, jmethodID, *const jvalue) -> i64;

/// A JNI result as the bits of a [`Scalar`], or as an address.
pub(in crate::vm) trait IntoBits {
    fn into_bits(self) -> i64;
}

macro_rules! scalar_bits {
    ($($rust:ty),*) => {$(
        impl IntoBits for $rust {
            fn into_bits(self) -> i64 {
                Scalar::from(self).bits()
            }
        }
    )*};
}
scalar_bits!(bool, i8, i16, u16, i32, i64, f32, f64);

impl IntoBits for () {
    fn into_bits(self) -> i64 {
        0
    }
}

impl IntoBits for jobject {
    fn into_bits(self) -> i64 {
        self.expose_provenance() as i64
    }
}

/// What `NewObjectA` does, except that when the constructor throws, HotSpot's leaves behind a local
/// reference to the unfinished object.
///
/// # Safety
///
/// As for any [`Invoker`].
unsafe fn construct(env: *mut JNIEnv, class: jobject, id: jmethodID, values: *const jvalue) -> i64 {
    // SAFETY: the caller's promise. The object is given out only once its constructor has returned,
    // and a null result has an exception pending.
    unsafe {
        let functions = &(**env).v1_6;
        let object = (functions.AllocObject)(env, class);
        if object.is_null() {
            return 0;
        }
        (functions.CallNonvirtualVoidMethodA)(env, object, class, id, values);
        if (functions.ExceptionCheck)(env) {
            (functions.DeleteLocalRef)(env, object);
            return 0;
        }
        object.into_bits()
    }
}

/// Choosing the function once keeps a ten-way branch out of every call site.
pub(in crate::vm) fn invoker(dispatch: Dispatch, result: &Type) -> Invoker {
    macro_rules! invoker {
        ($function:ident) => {
            // SAFETY: an `Invoker` is called only with a target and values that fit the method.
            |env, on, id, values| unsafe {
                ((**env).v1_6.$function)(env, on, id, values).into_bits()
            }
        };
        ($of_class:ident, $of_object:ident) => {
            if dispatch == Dispatch::Static { invoker!($of_class) } else { invoker!($of_object) }
        };
    }
    match result {
        _ if dispatch == Dispatch::Constructor => construct,
        Type::Void => invoker!(CallStaticVoidMethodA, CallVoidMethodA),
        Type::Primitive(Primitive::Boolean) => {
            invoker!(CallStaticBooleanMethodA, CallBooleanMethodA)
        }
        Type::Primitive(Primitive::Byte) => invoker!(CallStaticByteMethodA, CallByteMethodA),
        Type::Primitive(Primitive::Short) => invoker!(CallStaticShortMethodA, CallShortMethodA),
        Type::Primitive(Primitive::Char) => invoker!(CallStaticCharMethodA, CallCharMethodA),
        Type::Primitive(Primitive::Int) => invoker!(CallStaticIntMethodA, CallIntMethodA),
        Type::Primitive(Primitive::Long) => invoker!(CallStaticLongMethodA, CallLongMethodA),
        Type::Primitive(Primitive::Float) => invoker!(CallStaticFloatMethodA, CallFloatMethodA),
        Type::Primitive(Primitive::Double) => invoker!(CallStaticDoubleMethodA, CallDoubleMethodA),
        _ => invoker!(CallStaticObjectMethodA, CallObjectMethodA),
    }
}
