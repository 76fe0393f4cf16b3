//! What an expert adds to the floor: local references for all that lives only within a step.

#![allow(clippy::undocumented_unsafe_blocks, reason = "each call matches the descriptor beside it")]
#![allow(dead_code, reason = "each benchmark uses a part")]

use std::ffi::CStr;
use std::ptr::null_mut;

use jcall::{Jvm, Object};
use jni::sys::{jfieldID, jobject, jvalue};

use crate::floor::{Held, Id, Raw};

/// A local reference, or null.
pub struct Local(Raw, pub jobject);

impl Drop for Local {
    #[inline(always)]
    fn drop(&mut self) {
        if !self.1.is_null() {
            unsafe { jni!(self.0, DeleteLocalRef, self.1) }
        }
    }
}

impl Local {
    #[inline(always)]
    pub fn value(&self) -> jvalue {
        jvalue { l: self.1 }
    }
}

#[derive(Clone, Copy)]
pub struct FieldId(jobject, jfieldID);

macro_rules! instance_calls {
    ($($name:ident $function:ident $result:ty;)*) => {$(
        #[inline(always)]
        pub fn $name(self, on: jobject, Id(_, id): Id, arguments: &[jvalue]) -> $result {
            self.checked(unsafe { jni!(self, $function, on, id, arguments.as_ptr()) }).ok().unwrap()
        }
    )*};
}

impl Raw {
    /// The floor's own reference to an object that jcall has set up.
    pub fn import(self, jvm: &Jvm, object: &Object) -> Held {
        let global = jvm.to_jni().unwrap().attach_current_thread(|env| {
            object.to_jni(env).map(|local| unsafe { jni!(self, NewGlobalRef, local.as_raw()) })
        });
        self.hold(unsafe { jni!(self, NewLocalRef, global.unwrap()) })
    }

    instance_calls! {
        call_boolean CallBooleanMethodA bool;
        call_double CallDoubleMethodA f64;
        call_int CallIntMethodA i32;
        call_long CallLongMethodA i64;
        call_raw CallObjectMethodA jobject;
    }

    #[inline(always)]
    pub fn call_local(self, on: jobject, id: Id, arguments: &[jvalue]) -> Local {
        Local(self, self.call_raw(on, id, arguments))
    }

    #[inline(always)]
    pub fn static_local(self, Id(class, id): Id, arguments: &[jvalue]) -> Local {
        let result = unsafe { jni!(self, CallStaticObjectMethodA, class, id, arguments.as_ptr()) };
        Local(self, self.checked(result).ok().unwrap())
    }

    #[inline(always)]
    pub fn static_void(self, Id(class, id): Id, arguments: &[jvalue]) {
        unsafe { jni!(self, CallStaticVoidMethodA, class, id, arguments.as_ptr()) };
        self.checked(()).ok().unwrap()
    }

    pub fn field(self, Id(class, _): Id, name: &CStr, descriptor: &CStr) -> FieldId {
        FieldId(class, unsafe { jni!(self, GetFieldID, class, name.as_ptr(), descriptor.as_ptr()) })
    }

    pub fn static_field(self, Id(class, _): Id, name: &CStr, descriptor: &CStr) -> FieldId {
        let id = unsafe { jni!(self, GetStaticFieldID, class, name.as_ptr(), descriptor.as_ptr()) };
        FieldId(class, id)
    }

    #[inline(always)]
    pub fn get_int(self, on: jobject, FieldId(_, id): FieldId) -> i32 {
        unsafe { jni!(self, GetIntField, on, id) }
    }

    #[inline(always)]
    pub fn set_int(self, on: jobject, FieldId(_, id): FieldId, value: i32) {
        unsafe { jni!(self, SetIntField, on, id, value) }
    }

    #[inline(always)]
    pub fn get_static(self, FieldId(class, id): FieldId) -> Local {
        Local(self, unsafe { jni!(self, GetStaticObjectField, class, id) })
    }

    #[inline(always)]
    pub fn object_array(self, component: jobject, items: &[jvalue]) -> Local {
        unsafe {
            let array = jni!(self, NewObjectArray, items.len() as i32, component, null_mut());
            assert!(!array.is_null());
            for (index, item) in (0..).zip(items) {
                jni!(self, SetObjectArrayElement, array, index, item.l);
            }
            Local(self, array)
        }
    }

    /// A new array, copied both ways.
    #[inline(always)]
    pub fn with_doubles(self, items: &mut [f64], call: impl FnOnce(jvalue)) {
        unsafe {
            let length = items.len() as i32;
            let array = Local(self, jni!(self, NewDoubleArray, length));
            assert!(!array.1.is_null());
            jni!(self, SetDoubleArrayRegion, array.1, 0, length, items.as_ptr());
            call(array.value());
            jni!(self, GetDoubleArrayRegion, array.1, 0, length, items.as_mut_ptr());
        }
    }

    /// For null, or ASCII of up to 64 characters.
    #[inline(always)]
    pub fn text(self, string: Local) -> Option<String> {
        (!string.1.is_null()).then(|| unsafe {
            let (mut units, length) = ([0; 64], jni!(self, GetStringLength, string.1).min(64));
            jni!(self, GetStringRegion, string.1, 0, length, units.as_mut_ptr());
            String::from_utf8_unchecked(
                units[..length as usize].iter().map(|&unit| unit as u8).collect(),
            )
        })
    }

    #[inline(always)]
    pub fn bytes(self, array: Local) -> Vec<u8> {
        unsafe {
            let mut bytes = vec![0_u8; jni!(self, GetArrayLength, array.1) as usize];
            jni!(
                self,
                GetByteArrayRegion,
                array.1,
                0,
                bytes.len() as i32,
                bytes.as_mut_ptr().cast()
            );
            bytes
        }
    }
}
